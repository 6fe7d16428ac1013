package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.Adjacency;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * Sets of nodes on which smooth potentials are about constant. Random potentials are smoothed by a lazy walk, which
 * gives each node a point. An aggregate then grows from a seed, and takes the nodes that lie no further from it than
 * neighbours do from each other there. Livne and Brandt judge aggregates in such a way (Lean Algebraic Multigrid, 2012).
 *
 * @param labels per node, the number of its aggregate
 */
record Aggregates(int[] labels, int count) {
    private static final int SMOOTHING_STEPS = 8;

    /** The share of a full step of the walk. A full one would leave two heavily linked nodes swinging. */
    private static final float DAMPING = 0.75f;

    /** The squared distance to the seed, in those between neighbours. */
    private static final double RADIUS = 1.25;

    /** No aggregate grows along an edge under this share of its node's mean weight. */
    private static final double LIGHT = 0.25;

    private static final int NONE = -1;

    /** The most heap that {@link #of} holds at one time. */
    static long bytes(long nodeCount, long edgeCount) {
        return 2 * Rows.bytes(nodeCount) + 40 * nodeCount + Adjacency.bytes(nodeCount, edgeCount);
    }

    static Aggregates of(Graph graph, SplittableRandom random, Job job) {
        double[] degrees = graph.degrees();
        float[][] points = smoothed(graph, degrees, random, job);
        double[] spacings = neighbourMeans(graph, degrees, spacings(graph, degrees, points, job));
        Adjacency adjacency = Adjacency.of(graph, job);
        int[] starts = adjacency.starts();
        int[] labels = new int[degrees.length];
        int[] askedBy = new int[labels.length];
        int[] queue = new int[labels.length];
        Arrays.fill(labels, NONE);
        Arrays.fill(askedBy, NONE);
        int count = 0;
        for (int seed = 0; seed < labels.length; seed++) {
            if (labels[seed] != NONE) {
                continue;
            }
            labels[seed] = count;
            queue[0] = seed;
            for (int head = 0, size = 1; head < size; head++) {
                job.checkpoint(queue[head] << 8 | 255);
                for (int slot = starts[queue[head]]; slot < starts[queue[head] + 1]; slot++) {
                    int v = adjacency.neighbours()[slot];
                    if (labels[v] == NONE
                            && askedBy[v] != seed
                            && graph.weights()[adjacency.edges()[slot]] * (starts[v + 1] - starts[v])
                                    >= LIGHT * degrees[v]) {
                        askedBy[v] = seed;
                        if (Rows.distanceSquared(points[v], points[seed]) <= RADIUS * spacings[v]) {
                            labels[v] = count;
                            queue[size++] = v;
                        }
                    }
                }
            }
            count++;
        }
        return new Aggregates(labels, count);
    }

    private static float[][] smoothed(Graph graph, double[] degrees, SplittableRandom random, Job job) {
        float[][] points = new float[degrees.length][Rows.WIDTH];
        float[][] currents = new float[degrees.length][Rows.WIDTH];
        new Jacobi(degrees).randomPotentials(points, random, job);
        GraphLaplacian laplacian = new GraphLaplacian(graph);
        for (int step = 0; step < SMOOTHING_STEPS; step++) {
            laplacian.multiply(points, currents, job);
            for (int u = 0; u < points.length; u++) {
                Rows.combine((float) (-DAMPING / degrees[u]), currents[u], 1, points[u]);
            }
        }
        return points;
    }

    /** Per node, the weighted mean of the squared distances to its neighbours. */
    private static double[] spacings(Graph graph, double[] degrees, float[][] points, Job job) {
        double[] energies = graph.perEdge((u, v) -> Rows.distanceSquared(points[u], points[v]), job);
        Arrays.setAll(energies, edge -> energies[edge] * graph.weights()[edge]);
        double[] sums = graph.withWeights(energies).degrees();
        Arrays.setAll(sums, u -> sums[u] / degrees[u]);
        return sums;
    }

    private static double[] neighbourMeans(Graph graph, double[] degrees, double[] values) {
        double[] means = new double[values.length];
        Vectors.addLaplacian(graph, -1, values, means);
        Arrays.setAll(means, u -> values[u] + means[u] / degrees[u]);
        return means;
    }
}
