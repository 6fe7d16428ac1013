package sparsify.sample;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import sparsify.graph.Adjacency;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.graph.SeriesParallel;
import sparsify.graph.SeriesParallel.Step;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.linalg.Conditioning;
import sparsify.linalg.PieceLoop;
import sparsify.linalg.WeakCuts;

/**
 * Random spanning forests, each drawn in proportion to the product of its weights, by Wilson's loop-erased walks
 * (1996). A tree takes about the mean commute time to the root. Blocks are independent and bridges are in every tree,
 * so no walk ever waits to cross a bridge. Nor does one wander along a chain: walks run on the core that series and
 * parallel reduction leaves, and the rest of a tree is drawn directly.
 */
public final class SpanningForests {
    /** A walk would take more steps than this to cross a cut that is this much weaker than its sides. */
    private static final double HOPELESS = 1e10;

    /** With the greatest weight at this power of two, sums are finite and the most room is left below. */
    private static final int CEILING = 960;

    private final Adjacency adjacency;
    private final int root;

    /** Per slot, the weights of its node's slots up to and with it. */
    private final double[] sums;

    private SpanningForests(Graph block, Job job) {
        adjacency = Adjacency.of(block, job);
        root = Conditioning.ground(block);
        sums = new double[adjacency.edges().length];
        for (int u = 0; u < block.nodeCount(); u++) {
            double sum = 0;
            for (int slot = adjacency.starts()[u]; slot < adjacency.starts()[u + 1]; slot++) {
                sum += block.weights()[adjacency.edges()[slot]];
                sums[slot] = sum;
            }
        }
    }

    /** For each edge, the number of the forests that have it. */
    public static double[] count(Graph graph, int forests, long seed, Job job) {
        return job.withHeap(Decomposition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks", () -> {
            List<Piece> blocks = Decomposition.blocks(graph, job);
            double[] counts = new double[graph.edgeCount()];
            Arrays.fill(counts, forests);
            PieceLoop.run(blocks, "walking", SpanningForests::bytes, job, index -> {
                Piece block = blocks.get(index);
                block.scatter(countInBlock(block.graph(), forests, Seeds.stream(seed, index), job), counts);
            });
            return counts;
        });
    }

    private static long bytes(Graph block) {
        return SeriesParallel.bytes(block) + 56L * block.edgeCount() + 40L * block.nodeCount() + 512;
    }

    /**
     * Counts per link the trees that join its ends within it. Such a tree does so in exactly one of the link's parallel
     * branches, by their conductances. Of two links in series it then has both; any other tree has one of the two,
     * again by their conductances. The trees are independent, so a binomial draw decides for all at once.
     */
    private static double[] countInBlock(Graph block, int trees, SplittableRandom random, Job job) {
        Graph scaled = Conditioning.scaled(block, Conditioning.exponent(block) + CEILING);
        SeriesParallel reduction = new SeriesParallel(scaled, node -> false, job);
        double[] conductances = reduction.linkWeights(SpanningForests::inSeries);
        double[] counts =
                reduction.perLink(walk(Conditioning.normalised(reduction.core(conductances)), trees, random, job));
        List<Step> steps = reduction.steps();
        double[] shares = sharesOfBases(scaled, steps, conductances);
        for (int index = steps.size() - 1; index >= 0; index--) {
            job.checkpoint(index);
            Step step = steps.get(index);
            double first = conductances[step.first()];
            double both = Binomial.draw(counts[step.base()], shares[index], random);
            double onlyFirst = Binomial.draw(trees - both, first / (first + conductances[step.second()]), random);
            counts[step.base()] -= both;
            counts[step.first()] = both + onlyFirst;
            counts[step.second()] = trees - onlyFirst;
        }
        return counts;
    }

    /** Each step's share of its base's conductance, just after the step: 1 if the step made the link. */
    private static double[] sharesOfBases(Graph block, List<Step> steps, double[] conductances) {
        double[] soFar = Arrays.copyOf(block.weights(), conductances.length);
        double[] shares = new double[steps.size()];
        for (int index = 0; index < shares.length; index++) {
            Step step = steps.get(index);
            double branch = inSeries(conductances[step.first()], conductances[step.second()]);
            soFar[step.base()] += branch;
            shares[index] = branch / soFar[step.base()];
        }
        return shares;
    }

    private static double inSeries(double first, double second) {
        return Math.max(Double.MIN_VALUE, Math.min(first, second) * (Math.max(first, second) / (first + second)));
    }

    private static double[] walk(Graph core, int trees, SplittableRandom random, Job job) {
        if (WeakCuts.exist(core, HOPELESS, job)) {
            throw SparsifyException.of(
                    "Part of the graph is held to the rest only by weights under %.0e of its own, and a random"
                            + " walk would take too long to cross them. Leave those relationships out of the"
                            + " selection, or raise their weights.",
                    1 / HOPELESS);
        }
        SpanningForests walker = new SpanningForests(core, job);
        double[] counts = new double[core.edgeCount()];
        for (int tree = 0; tree < trees; tree++) {
            job.progress((double) tree / trees);
            walker.addTree(counts, random, job);
        }
        return counts;
    }

    private void addTree(double[] counts, SplittableRandom random, Job job) {
        boolean[] inTree = new boolean[adjacency.nodeCount()];
        int[] lastExit = new int[inTree.length];
        inTree[root] = true;
        int steps = 0;
        for (int start = 0; start < inTree.length; start++) {
            // Remembering only the last exit from each node erases the loops.
            for (int u = start; !inTree[u]; u = adjacency.neighbours()[lastExit[u]]) {
                job.checkpoint(steps++);
                lastExit[u] = randomSlot(u, random);
            }
            for (int u = start; !inTree[u]; u = adjacency.neighbours()[lastExit[u]]) {
                inTree[u] = true;
                counts[adjacency.edges()[lastExit[u]]]++;
            }
        }
    }

    private int randomSlot(int u, SplittableRandom random) {
        int low = adjacency.starts()[u];
        int high = adjacency.starts()[u + 1] - 1;
        double mass = random.nextDouble() * sums[high];
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sums[middle] > mass) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
