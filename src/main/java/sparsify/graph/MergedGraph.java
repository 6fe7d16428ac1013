package sparsify.graph;

import java.util.Arrays;
import sparsify.job.Job;

/**
 * A graph made from rows of (node, node, weight) in any order and direction. Their order changes nothing, not even
 * the rounding of a pair's weight.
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
        // The higher node above the row's number: sorting these groups the rows by pair.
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
            double[] parallel = new double[0];
            for (int u = first; u < end; u++) {
                for (int edge = firstEdges[u], i = starts[u]; i < starts[u + 1]; edge++) {
                    sources[edge] = u;
                    targets[edge] = (int) (keys[i] >>> 32);
                    int count = 0;
                    while (i + count < starts[u + 1] && keys[i + count] >>> 32 == targets[edge]) {
                        edgeOfRow[(int) keys[i + count++]] = edge;
                    }
                    parallel = count > parallel.length ? new double[count] : parallel;
                    for (int j = 0; j < count; j++) {
                        parallel[j] = weights[(int) keys[i++]];
                    }
                    merged[edge] = count == 1 ? parallel[0] : merging.mergeAll(parallel, 0, count);
                }
            }
        });
        return new MergedGraph(new Graph(nodeCount, sources, targets, merged), edgeOfRow);
    }
}
