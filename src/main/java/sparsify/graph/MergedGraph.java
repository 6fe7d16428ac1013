package sparsify.graph;

import java.util.Arrays;
import sparsify.job.Job;

/**
 * A graph made from rows of (node, node, weight) in any order and direction. Rows on the same pair are merged in
 * the order given.
 *
 * @param edgeOfRow the edge that each row went into, or {@link #NO_EDGE} for a self-loop or a zero weight
 */
public record MergedGraph(Graph graph, int[] edgeOfRow) {
    public static final int NO_EDGE = -1;

    private static final int NODES_PER_TASK = 2048;

    /** The most heap that {@link #of} holds at one time, its result included and its arguments not. */
    public static long bytes(long nodeCount, long rowCount) {
        return Graph.bytes(nodeCount, rowCount) + 12 * nodeCount + 12 * rowCount;
    }

    /** Adds up the first {@code rowCount} rows. The weights must not be negative; a sum may overflow to infinity. */
    public static MergedGraph of(int nodeCount, int[] from, int[] to, double[] weights, int rowCount, Job job) {
        return of(nodeCount, from, to, weights, rowCount, Merging.SUM, job);
    }

    static MergedGraph of(
            int nodeCount, int[] from, int[] to, double[] weights, int rowCount, Merging merging, Job job) {

        int[] starts = new int[nodeCount + 1];
        for (int row = 0; row < rowCount; row++) {
            if (from[row] != to[row] && weights[row] > 0) {
                starts[Math.min(from[row], to[row]) + 1]++;
            }
        }
        for (int u = 0; u < nodeCount; u++) {
            starts[u + 1] += starts[u];
        }
        // The higher node above the row's number: sorting these groups the rows by pair and keeps their order.
        long[] keys = new long[starts[nodeCount]];
        int[] filled = starts.clone();
        for (int row = 0; row < rowCount; row++) {
            job.checkpoint(row);
            if (from[row] != to[row] && weights[row] > 0) {
                keys[filled[Math.min(from[row], to[row])]++] = (long) Math.max(from[row], to[row]) << 32 | row;
            }
        }
        int[] firstEdges = new int[nodeCount + 1];
        job.forRanges(nodeCount, NODES_PER_TASK, (first, end) -> {
            for (int u = first; u < end; u++) {
                Arrays.sort(keys, starts[u], starts[u + 1]);
                for (int i = starts[u]; i < starts[u + 1]; i++) {
                    firstEdges[u + 1] += i == starts[u] || keys[i] >>> 32 != keys[i - 1] >>> 32 ? 1 : 0;
                }
            }
        });
        for (int u = 0; u < nodeCount; u++) {
            firstEdges[u + 1] += firstEdges[u];
        }
        int[] sources = new int[firstEdges[nodeCount]];
        int[] targets = new int[sources.length];
        double[] merged = new double[sources.length];
        int[] edgeOfRow = new int[rowCount];
        Arrays.fill(edgeOfRow, NO_EDGE);
        job.forRanges(nodeCount, NODES_PER_TASK, (first, end) -> {
            for (int u = first; u < end; u++) {
                int edge = firstEdges[u] - 1;
                long count = 0;
                for (int i = starts[u]; i < starts[u + 1]; i++) {
                    int row = (int) keys[i];
                    if (i == starts[u] || keys[i] >>> 32 != keys[i - 1] >>> 32) {
                        sources[++edge] = u;
                        targets[edge] = (int) (keys[i] >>> 32);
                        merged[edge] = weights[row];
                        count = 1;
                    } else {
                        merged[edge] = merging.merge(merged[edge], weights[row], ++count);
                    }
                    edgeOfRow[row] = edge;
                }
            }
        });
        return new MergedGraph(new Graph(nodeCount, sources, targets, merged), edgeOfRow);
    }
}
