package sparsify.community;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.Labels;
import sparsify.job.Job;

/**
 * The Leiden algorithm (Traag, Waltman and van Eck, 2019) for modularity: local moving, refinement and aggregation,
 * level by level. The refinement here is greedy. No step lowers the modularity. One instance is for one thread.
 */
final class Leiden {
    /** The arrays of labels, volumes and orders that are held at one time. */
    static final int BYTES_PER_NODE = 100;

    /** A gain under this share of a node's volume is rounding. */
    private static final double LEAST_GAIN = 1e-12;

    /**
     * Local moving ends with a sweep that gains less modularity than this, and moves under a hundredth of the nodes.
     */
    private static final double LEAST_SWEEP_GAIN = 1e-5;

    /** From this level on whole communities are aggregated, so that a refinement that merges little cannot drag on. */
    private static final int REFINED_LEVELS = 24;

    private static final int NODES_PER_CHECK = 0x3F;

    private final double gamma;
    private final int mostSweeps;
    private final SplittableRandom random;
    private final Job job;

    /** @param mostSweeps of local moving, at one level */
    Leiden(double gamma, int mostSweeps, SplittableRandom random, Job job) {
        this.gamma = gamma;
        this.mostSweeps = mostSweeps;
        this.random = random;
        this.job = job;
    }

    /** One iteration from some communities, which it leaves as they are. */
    int[] iterate(Network network, int[] start) {
        Network level = network;
        int[] communities = start.clone();
        int[] nodeAtLevel = Labels.singletons(start.length);
        for (int depth = 0; ; depth++) {
            moveNodes(level, communities);
            if (Labels.compact(communities) == communities.length) {
                return Labels.ofNodes(communities, nodeAtLevel);
            }
            int[] blocks = depth < REFINED_LEVELS ? refine(level, communities) : communities;
            blocks = Labels.count(blocks) == blocks.length ? communities : blocks;
            int count = Labels.count(blocks);
            level = level.aggregate(blocks, count, job);
            communities = Labels.ofBlocks(communities, blocks, count);
            nodeAtLevel = Labels.ofNodes(blocks, nodeAtLevel);
        }
    }

    /** Compact blocks within the communities: each node that is still alone joins the block that gains most. */
    int[] refine(Network network, int[] communities) {
        int[] blocks = Labels.singletons(communities.length);
        Moves moves = new Moves(network, blocks, network.linksWithin(communities, blocks, random, job));
        moves.links.refresh();
        int[] order = Labels.shuffled(blocks.length, random);
        for (int step = 0; step < order.length; step++) {
            checkpoint(step);
            if (moves.sizes[blocks[order[step]]] == 1) {
                moves.improve(order[step]);
            }
        }
        Labels.compact(blocks);
        return blocks;
    }

    private void moveNodes(Network network, int[] communities) {
        Moves moves = new Moves(network, communities, network.links(communities, random, job));
        int[] order = Labels.shuffled(communities.length, random);
        for (int sweep = 0; sweep < mostSweeps; sweep++) {
            moves.links.refresh();
            double gain = 0;
            int moved = 0;
            for (int step = 0; step < order.length; step++) {
                checkpoint(step);
                double own = moves.improve(order[step]);
                gain += own;
                moved += own > 0 ? 1 : 0;
            }
            if (moved == 0 || (2 * gain < LEAST_SWEEP_GAIN * moves.total && moved < order.length / 100)) {
                return;
            }
        }
    }

    private void checkpoint(int step) {
        if ((step & NODES_PER_CHECK) == 0) {
            job.checkpoint();
        }
    }

    /** The labels of one level, with what a move needs to know of each. */
    private final class Moves {
        private final Network.Links links;
        private final int[] labels;
        private final double[] volumes;
        private final double total;
        private final double[] labelVolumes;
        private final int[] sizes;
        private final int[] unused;
        private final Tally tally;
        private int unusedCount;

        Moves(Network network, int[] labels, Network.Links links) {
            this.links = links;
            this.labels = labels;
            volumes = network.volumes();
            total = Arrays.stream(volumes).sum();
            labelVolumes = Labels.sums(volumes, labels, labels.length);
            sizes = new int[labels.length];
            unused = new int[labels.length];
            tally = new Tally(labels.length);
            Arrays.stream(labels).forEach(label -> sizes[label]++);
            for (int label = 0; label < labels.length; label++) {
                if (sizes[label] == 0) {
                    unused[unusedCount++] = label;
                }
            }
        }

        /** Moves a node to its best label, or to one of its own, and returns the gain as a weight. */
        double improve(int node) {
            if (!links.gather(node, tally)) {
                return 0;
            }
            int own = labels[node];
            double price = total == 0 ? 0 : gamma * (volumes[node] / total);
            double rest = sizes[own] == 1 ? 0 : Math.max(0, labelVolumes[own] - volumes[node]);
            double staying = sizes[own] == 1 ? 0 : tally.sum(own) - price * rest;
            int best = sizes[own] == 1 ? own : unused[unusedCount - 1];
            double bestWorth = 0;
            for (int index = 0; index < tally.size(); index++) {
                int label = tally.label(index);
                double worth = tally.sum(label) - price * labelVolumes[label];
                if (worth > bestWorth && label != own && sizes[label] > 0) {
                    best = label;
                    bestWorth = worth;
                }
            }
            tally.clear();
            if (best == own || !(bestWorth - staying > LEAST_GAIN * volumes[node])) {
                return 0;
            }
            unusedCount -= sizes[best]++ == 0 ? 1 : 0;
            if (--sizes[own] == 0) {
                unused[unusedCount++] = own;
            }
            labelVolumes[own] = rest;
            labelVolumes[best] += volumes[node];
            labels[node] = best;
            links.moved(node, own, best);
            return bestWorth - staying;
        }
    }
}
