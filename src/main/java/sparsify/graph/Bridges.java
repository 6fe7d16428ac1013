package sparsify.graph;

import java.util.BitSet;
import sparsify.job.Job;
import sparsify.job.Reservation;

/**
 * The bridges of a graph that is seen one batch of edges at a time, in memory that grows only with the nodes.
 *
 * <p>A spanning forest, with a spanning forest of the other edges, has two edges of every cut that has two or more. So
 * it has the graph's bridges and no others, and can stand for all batches so far. A pair that recurs is one edge.
 */
public final class Bridges implements AutoCloseable {
    private final Job job;
    private Graph forests = new Graph(0, new int[0], new int[0], new double[0]);
    private Reservation memory = Reservation.NONE;

    public Bridges(Job job) {
        this.job = job;
    }

    /** Takes in a batch, which has at least the nodes of those before it. */
    public void add(Graph batch) {
        int nodeCount = batch.nodeCount();
        long edgeCount = (long) batch.edgeCount() + forests.edgeCount();
        Reservation held =
                job.reserveHeap(Graph.bytes(nodeCount, Math.min(edgeCount, 2L * nodeCount)), "finding bridges");
        Reservation working =
                job.reserveHeap(Graph.bytes(nodeCount, edgeCount) + 8 * edgeCount + 8L * nodeCount, "finding bridges");
        try (working) {
            Graph union = batch.plus(1, forests, 1);
            DisjointSets first = new DisjointSets(nodeCount);
            DisjointSets second = new DisjointSets(nodeCount);
            double[] kept = new double[union.edgeCount()];
            for (int edge = 0; edge < kept.length; edge++) {
                job.checkpoint(edge);
                int u = union.sources()[edge];
                int v = union.targets()[edge];
                kept[edge] = first.union(u, v) || second.union(u, v) ? 1 : 0;
            }
            forests = union.keeping(kept);
        }
        memory.close();
        memory = held;
    }

    /** The edges of the last batch that are bridges of all batches together. */
    public BitSet among(Graph batch) {
        Reservation working =
                job.reserveHeap(Decomposition.bytes(forests.nodeCount(), forests.edgeCount()), "finding bridges");
        try (working) {
            int[] blocks = Blocks.labels(forests, job);
            BitSet bridges = new BitSet();
            for (int edge = 0; edge < blocks.length; edge++) {
                job.checkpoint(edge);
                if (blocks[edge] == Decomposition.NO_PIECE) {
                    int found = batch.edge(forests.sources()[edge], forests.targets()[edge]);
                    if (found >= 0) {
                        bridges.set(found);
                    }
                }
            }
            return bridges;
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
