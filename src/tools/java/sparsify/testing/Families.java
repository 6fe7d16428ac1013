package sparsify.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.graph.Graph;

/** Generated graphs of the kinds that users have, at any size. */
public final class Families {
    private Families() {}

    /** Communities of up to 1,000 nodes, with 2% of the edges between them. */
    public static Graph communities(int size, int degree, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int community = Math.min(1000, size / 4);
        Graphs graph = new Graphs(size);
        for (long edge = 0; edge < (long) size * degree / 2; edge++) {
            int u = random.nextInt(size);
            int first = u / community * community;
            graph.edge(
                    u,
                    random.nextDouble() < 0.02
                            ? random.nextInt(size)
                            : first + random.nextInt(Math.min(community, size - first)),
                    1);
        }
        return graph.build();
    }

    /** Random points in a cube, each joined to about {@code degree} near ones by a Gaussian weight. */
    public static Graph similarity(int size, int degree, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double radius = Math.cbrt(3.0 * degree / (4 * Math.PI * size));
        double[][] points = new double[size][];
        Arrays.setAll(points, node -> random.doubles(3).toArray());
        Integer[] byX = IntStream.range(0, size)
                .boxed()
                .sorted((a, b) -> Double.compare(points[a][0], points[b][0]))
                .toArray(Integer[]::new);
        double[][] sorted = Arrays.stream(byX).map(node -> points[node].clone()).toArray(double[][]::new);
        Graphs graph = new Graphs(size);
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size && sorted[j][0] - sorted[i][0] < radius; j++) {
                double x = sorted[i][0] - sorted[j][0];
                double y = sorted[i][1] - sorted[j][1];
                double z = sorted[i][2] - sorted[j][2];
                double squared = (x * x + y * y + z * z) / (radius * radius);
                if (squared < 1) {
                    graph.edge(byX[i], byX[j], Math.exp(-1.5 * squared));
                }
            }
        }
        return graph.build();
    }

    /**
     * All pairs of points in a dozen clumps of unequal size and spread, with Gaussian weights down to nearly nothing.
     */
    public static Graph clumps(int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] centres = new double[12][];
        Arrays.setAll(centres, clump -> random.doubles(6, -4, 4).toArray());
        double[][] points = new double[size][];
        Arrays.setAll(points, node -> {
            int clump = (int) (centres.length * Math.pow(random.nextDouble(), 2));
            return Arrays.stream(centres[clump])
                    .map(x -> x + (0.4 + clump / 20.0) * random.nextGaussian())
                    .toArray();
        });
        Graphs graph = new Graphs(size);
        for (int u = 0; u < size; u++) {
            for (int v = 0; v < u; v++) {
                double squared = 0;
                for (int axis = 0; axis < points[u].length; axis++) {
                    squared += Math.pow(points[u][axis] - points[v][axis], 2);
                }
                graph.edge(u, v, Math.exp(-squared / 2));
            }
        }
        return graph.build();
    }

    /** Degrees with a heavy tail, as in a social network; repeated contacts add up. */
    public static Graph social(int size, int degree, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graphs graph = new Graphs(size);
        for (long edge = 0; edge < (long) size * degree / 2; edge++) {
            graph.edge(
                    (int) (size * Math.pow(random.nextDouble(), 2.5)),
                    (int) (size * Math.pow(random.nextDouble(), 2.5)),
                    1);
        }
        return graph.build();
    }

    /** All pairs: those within a team weigh 1, and the others far less. */
    public static Graph teams(int size, int teamSize, double faint) {
        Graphs graph = new Graphs(size);
        for (int u = 0; u < size; u++) {
            for (int v = 0; v < u; v++) {
                graph.edge(u, v, u / teamSize == v / teamSize ? 1 : faint);
            }
        }
        return graph.build();
    }

    /** Trade between towns on a road: the product of their widely spread sizes, over the squared distance. */
    public static Graph gravity(int size, long seed) {
        double[] masses = new SplittableRandom(seed)
                .doubles(size)
                .map(x -> Math.pow(10, 8 * x))
                .toArray();
        Graphs graph = new Graphs(size);
        for (int u = 0; u < size; u++) {
            for (int v = 0; v < u; v++) {
                graph.edge(u, v, masses[u] * masses[v] / Math.pow(u - v, 2));
            }
        }
        return graph.build();
    }

    /** Cliques, each tied to one hub by {@code ties} edges and to the next clique by one, so that none is a bridge. */
    public static Graph starOfCliques(int cliques, int size, int ties) {
        Graphs graph = new Graphs(1 + cliques * size);
        for (int clique = 0; clique < cliques; clique++) {
            int first = 1 + clique * size;
            graph.clique(first, size, 1).edge(first + size - 1, 1 + (clique + 1) % cliques * size + size - 2, 1);
            for (int tie = 0; tie < ties; tie++) {
                graph.edge(0, first + tie, 1);
            }
        }
        return graph.build();
    }

    /** A random tree with a few more edges. */
    public static Graph nearTree(int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graphs graph = new Graphs(size);
        for (int v = 1; v < size; v++) {
            graph.edge(Math.max(0, v - 1 - random.nextInt(5)), v, 1);
            if (v % 10 == 0) {
                graph.edge(random.nextInt(v), v, 1);
            }
        }
        return graph.build();
    }

    public static Graph cliques(int count, int size) {
        Graphs graph = new Graphs(count * size);
        for (int clique = 0; clique < count; clique++) {
            graph.clique(clique * size, size, 1);
        }
        return graph.build();
    }

    /** The same edges with log-uniform weights over some orders of magnitude. */
    public static Graph spread(Graph graph, double orders, long seed) {
        return graph.withWeights(new SplittableRandom(seed)
                .doubles(graph.edgeCount())
                .map(u -> Math.pow(10, orders * (u - 0.5)))
                .toArray());
    }
}
