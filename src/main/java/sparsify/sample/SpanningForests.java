package sparsify.sample;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import sparsify.graph.Adjacency;
import sparsify.graph.Graph;
import sparsify.graph.Part;
import sparsify.graph.Partition;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.linalg.Conditioning;
import sparsify.linalg.PartLoop;
import sparsify.linalg.WeakCuts;

/**
 * Random spanning forests, each drawn in proportion to the product of its weights, by Wilson's loop-erased walks
 * (1996). A tree takes about the mean commute time to the root. Blocks are independent and bridges are in every tree,
 * so no walk ever waits to cross a bridge.
 */
public final class SpanningForests {
    /** A walk would take more steps than this to cross a cut that is this much weaker than its sides. */
    private static final double HOPELESS = 1e10;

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
        Reservation memory = job.reserveHeap(Partition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks");
        try (memory) {
            List<Part> blocks = Partition.blocks(graph, job);
            double[] counts = new double[graph.edgeCount()];
            Arrays.fill(counts, forests);
            PartLoop.run(blocks, "walking", block -> 48L * block.edgeCount() + 32L * block.nodeCount(), job, index -> {
                Graph block = Conditioning.normalised(blocks.get(index).graph());
                if (WeakCuts.exist(block, HOPELESS, job)) {
                    throw SparsifyException.of(
                            "Part of the graph is held to the rest only by weights under %.0e of its own, and a random"
                                    + " walk would take too long to cross them. Leave those relationships out of the"
                                    + " selection, or raise their weights.",
                            1 / HOPELESS);
                }
                SpanningForests walker = new SpanningForests(block, job);
                SplittableRandom random = Seeds.stream(seed, index);
                double[] blockCounts = new double[block.edgeCount()];
                for (int forest = 0; forest < forests; forest++) {
                    job.progress((double) forest / forests);
                    walker.addTree(blockCounts, random, job);
                }
                blocks.get(index).scatter(blockCounts, counts);
            });
            return counts;
        }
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
