package sparsify.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sparsify.graph.Decomposition;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.graph.Ranking;
import sparsify.job.Job;

/**
 * Finds cuts whose edges are all far weaker than edges on both of their sides. Iterative arithmetic loses the square
 * root of that ratio in precision; a wide span of weights without such a cut costs nothing.
 */
public final class WeakCuts {
    /** The ratio up to which single precision leaves two digits. */
    public static final double SINGLE_PRECISION = 1e10;

    /** Beside a weaker cut than this, rounding is as large as what estimates and the sparse proof rely on. */
    private static final double DOUBLE_PRECISION = 1e14;

    /** Elimination bears any cut whose weights a double can hold beside the greatest, with all their digits. */
    private static final double DOUBLE_RANGE = 1e302;

    /** Weights this far under the greatest would take single precision out of its range. */
    private static final double FAINT = 1e-18;

    private WeakCuts() {}

    /** Whether a connected graph has such a cut. */
    public static boolean exist(Graph graph, double ratio, Job job) {
        return clusters(graph, ratio, 0, job).count() > 1;
    }

    public static boolean suitsSinglePrecision(Graph graph, Job job) {
        return strongClusters(graph, job).count() == 1;
    }

    /** Whether iterations in double precision see all of a connected graph. */
    public static boolean suitsIteration(Graph graph, Job job) {
        return clusters(graph, DOUBLE_PRECISION, 1 / DOUBLE_RANGE, job).count() == 1;
    }

    public static boolean suitsElimination(Graph graph, Job job) {
        return clusters(graph, DOUBLE_RANGE, 1 / DOUBLE_RANGE, job).count() == 1;
    }

    /** The groups of nodes that weak cuts part. */
    public static DisjointSets strongClusters(Graph graph, Job job) {
        return clusters(graph, SINGLE_PRECISION, FAINT, job);
    }

    /**
     * The blocks of a graph, cut into ones that suit single precision. Their sparsifiers add up to a sparsifier of
     * the whole with the worst of their errors. An edge in no piece is to be kept as it is.
     *
     * @param leftWhole the blocks that are not to be cut
     */
    public static List<Piece> separate(Graph graph, Predicate<Graph> leftWhole, Job job) {
        List<Piece> found = new ArrayList<>();
        for (Piece block : Decomposition.blocks(graph, job)) {
            DisjointSets clusters = strongClusters(block.graph(), job);
            if (clusters.count() == 1 || leftWhole.test(block.graph())) {
                found.add(block);
            } else {
                byClusters(block.graph(), clusters::find, job).forEach(piece -> found.add(piece.within(block)));
            }
        }
        return found;
    }

    /** The same for each of some clusters, and for the edges between them as a graph of their own. */
    public static List<Piece> byClusters(Graph graph, IntUnaryOperator clusters, Job job) {
        int between =
                1 + IntStream.range(0, graph.nodeCount()).map(clusters).max().orElse(0);
        int[] labels = new int[graph.edgeCount()];
        Arrays.setAll(labels, edge -> {
            int cluster = clusters.applyAsInt(graph.sources()[edge]);
            return cluster == clusters.applyAsInt(graph.targets()[edge]) ? cluster : between;
        });
        return Decomposition.byLabel(graph, labels, between + 1, job).stream()
                .flatMap(layer ->
                        separate(layer.graph(), block -> false, job).stream().map(piece -> piece.within(layer)))
                .toList();
    }

    /**
     * Kruskal's algorithm, which refuses to join two clusters that both hold edges heavier by the ratio, and to use an
     * edge under the share {@code faint} of the heaviest in either.
     */
    public static DisjointSets clusters(Graph graph, double ratio, double faint, Job job) {
        double[] weights = graph.weights();
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (double weight : weights) {
            least = weight < least ? weight : least;
            greatest = weight > greatest ? weight : greatest;
        }
        if (greatest / ratio <= least) {
            return DisjointSets.componentsOf(graph);
        }
        Ranking ranking = new Ranking();
        for (int edge = 0; edge < weights.length; edge++) {
            // A ranking cannot tell subnormal numbers apart.
            ranking.add(edge, weights[edge] / greatest);
        }
        int[] order = ranking.ascending(job);
        DisjointSets clusters = new DisjointSets(graph.nodeCount());
        double[] heaviest = new double[graph.nodeCount()];
        for (int rank = order.length - 1; rank >= 0 && clusters.count() > 1; rank--) {
            job.checkpoint(rank);
            double weight = weights[order[rank]];
            int a = clusters.find(graph.sources()[order[rank]]);
            int b = clusters.find(graph.targets()[order[rank]]);
            if (weight >= faint * Math.max(heaviest[a], heaviest[b])
                    && weight >= Math.min(heaviest[a], heaviest[b]) / ratio) {
                clusters.union(a, b);
                heaviest[clusters.find(a)] = Math.max(weight, Math.max(heaviest[a], heaviest[b]));
            }
        }
        return clusters;
    }
}
