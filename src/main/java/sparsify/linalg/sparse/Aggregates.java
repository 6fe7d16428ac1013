package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.graph.Adjacency;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * Sets of nodes on which smooth potentials are about constant. Random potentials are smoothed by a random walk, which
 * gives each node a point. An aggregate then grows from a seed, and takes the nodes that lie no further from its centre
 * than neighbours do from each other there. Livne and Brandt judge aggregates in such a way for their lean algebraic
 * multigrid.
 *
 * @param labels per node, the number of its aggregate
 */
record Aggregates(int[] labels, int count) {
    /** The shares of a full step of the walk in one round. The half step stills two heavily linked nodes. */
    private static final float[] STEPS = {1, 1, 1, 0.5f};

    /** The squared distance to the centre of an aggregate, in those between neighbours. */
    private static final double RADIUS = 1.25;

    /** The same for a node of an aggregate that is this many times smaller. */
    private static final double WIDE_RADIUS = 3;

    private static final int FAR_LARGER = 8;
    private static final int ABSORBING_ROUNDS = 2;

    /** No aggregate grows along an edge under this share of its node's mean weight. */
    private static final double LIGHT = 0.25;

    private static final int NONE = -1;

    /** The most heap that {@link #of} holds at one time. */
    static long bytes(long nodeCount, long edgeCount) {
        return 2 * Rows.bytes(nodeCount) + 56 * nodeCount + Adjacency.bytes(nodeCount, edgeCount);
    }

    /** @param rounds of smoothing: more tell apart clusters that are less distinct */
    static Aggregates of(Graph graph, int rounds, SplittableRandom random, Job job) {
        double[] degrees = graph.degrees();
        float[][] points = smoothed(graph, degrees, rounds, random, job);
        double[] spacings = neighbourMeans(graph, degrees, spacings(graph, degrees, points, job));
        Growth growth = new Growth(graph, degrees, points, spacings, job);
        for (int seed = 0; seed < degrees.length; seed++) {
            growth.growFrom(seed);
        }
        for (int round = 0; round < ABSORBING_ROUNDS; round++) {
            IntStream.range(0, degrees.length).forEach(growth::absorb);
        }
        return growth.result();
    }

    private static float[][] smoothed(Graph graph, double[] degrees, int rounds, SplittableRandom random, Job job) {
        float[][] points = new float[degrees.length][Rows.WIDTH];
        float[][] currents = new float[degrees.length][Rows.WIDTH];
        new Jacobi(degrees).randomPotentials(points, random, job);
        GraphLaplacian laplacian = new GraphLaplacian(graph);
        for (int step = 0; step < rounds * STEPS.length; step++) {
            laplacian.multiply(points, currents, job);
            for (int u = 0; u < points.length; u++) {
                Rows.combine((float) (-STEPS[step % STEPS.length] / degrees[u]), currents[u], 1, points[u]);
            }
        }
        return points;
    }

    /** Per node, the weighted mean of the squared distances to its neighbours. */
    private static double[] spacings(Graph graph, double[] degrees, float[][] points, Job job) {
        double[] energies = graph.perEdge((u, v) -> Rows.KERNELS.distanceSquared(points[u], points[v]), job);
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

    /** Aggregates while they are made. Each is known by its seed. */
    private static final class Growth {
        private final Graph graph;
        private final Adjacency adjacency;
        private final double[] degrees;
        private final float[][] points;
        private final double[] spacings;
        private final Job job;
        private final float[][] centres;
        private final int[] seeds;
        private final int[] sizes;
        private final int[] askedBy;
        private final int[] queue;

        Growth(Graph graph, double[] degrees, float[][] points, double[] spacings, Job job) {
            this.graph = graph;
            this.degrees = degrees;
            this.points = points;
            this.spacings = spacings;
            this.job = job;
            adjacency = Adjacency.of(graph, job);
            centres = new float[points.length][];
            seeds = new int[points.length];
            sizes = new int[points.length];
            askedBy = new int[points.length];
            queue = new int[points.length];
            Arrays.fill(seeds, NONE);
            Arrays.fill(askedBy, NONE);
        }

        /** Breadth first, unless the node is taken. */
        void growFrom(int seed) {
            if (seeds[seed] != NONE) {
                return;
            }
            float[] centre = points[seed].clone();
            centres[seed] = centre;
            seeds[seed] = seed;
            queue[sizes[seed]++] = seed;
            for (int head = 0; head < sizes[seed]; head++) {
                int u = queue[head];
                job.checkpoint(u << 8 | 255);
                for (int slot = adjacency.starts()[u]; slot < adjacency.starts()[u + 1]; slot++) {
                    int v = adjacency.neighbours()[slot];
                    if (seeds[v] == NONE && askedBy[v] != seed && holds(slot, v)) {
                        askedBy[v] = seed;
                        if (Rows.KERNELS.distanceSquared(points[v], centre) <= RADIUS * spacings[v]) {
                            seeds[v] = seed;
                            queue[sizes[seed]++] = v;
                            Rows.combine(1f / sizes[seed], points[v], 1 - 1f / sizes[seed], centre);
                        }
                    }
                }
            }
        }

        /** Moves a node that chance has left over into the nearest aggregate that is far larger than its own. */
        void absorb(int u) {
            job.checkpoint(u << 8 | 255);
            int best = seeds[u];
            double least = WIDE_RADIUS * spacings[u];
            for (int slot = adjacency.starts()[u]; slot < adjacency.starts()[u + 1]; slot++) {
                int other = seeds[adjacency.neighbours()[slot]];
                if (other != best && sizes[other] / FAR_LARGER >= sizes[seeds[u]] && holds(slot, u)) {
                    double distance = Rows.KERNELS.distanceSquared(points[u], centres[other]);
                    best = distance <= least ? other : best;
                    least = Math.min(least, distance);
                }
            }
            sizes[seeds[u]]--;
            sizes[best]++;
            seeds[u] = best;
        }

        Aggregates result() {
            int[] numbers = new int[seeds.length];
            int count = 0;
            for (int seed = 0; seed < seeds.length; seed++) {
                numbers[seed] = count;
                count += sizes[seed] > 0 ? 1 : 0;
            }
            return new Aggregates(
                    Arrays.stream(seeds).map(seed -> numbers[seed]).toArray(), count);
        }

        /** Whether the edge of a slot is not light for one of its nodes. */
        private boolean holds(int slot, int node) {
            int count = adjacency.starts()[node + 1] - adjacency.starts()[node];
            return graph.weights()[adjacency.edges()[slot]] * count >= LIGHT * degrees[node];
        }
    }
}
