package sparsify.linalg.sparse;

import sparsify.graph.Graph;

/**
 * Reads the {@link Rows} of a sweep's next edges ahead of it. In a tight loop the processor waits for many at once,
 * where the sweep would wait for each in turn. That pays only if the rows are scattered beyond its cache.
 */
public final class Prefetch {
    private static final int EDGES_AHEAD = 64;
    /** Rows this far apart are not in the cache together. */
    private static final int FAR = 10_000;

    private static final int SAMPLED_EDGES = 64;

    private final int[] targets;
    private int next;
    /** What was read, so that the compiler does not leave the reading out. */
    private volatile float seen;

    public Prefetch(Graph graph) {
        targets = graph.targets();
        int far = 0;
        for (int i = 0; i < SAMPLED_EDGES && graph.nodeCount() > FAR && targets.length > 0; i++) {
            int edge = (int) ((long) i * targets.length / SAMPLED_EDGES);
            far += targets[edge] - graph.sources()[edge] > FAR ? 1 : 0;
        }
        next = 2 * far > SAMPLED_EDGES ? 0 : Integer.MAX_VALUE;
    }

    /** To be called before the sweep reads the targets of the edges from {@code from} up to {@code to}. */
    public void ahead(int from, int to, float[][] x, float[][] y) {
        if (to > next) {
            int end = Math.min(targets.length, to + EDGES_AHEAD);
            float sum = 0;
            for (int edge = Math.max(from, next); edge < end; edge++) {
                float[] first = x[targets[edge]];
                float[] second = y[targets[edge]];
                sum += first[Rows.WIDTH / 2 - 1]
                        + first[Rows.WIDTH - 1]
                        + second[Rows.WIDTH / 2 - 1]
                        + second[Rows.WIDTH - 1];
            }
            seen = sum;
            next = end;
        }
    }
}
