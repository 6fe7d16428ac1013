package sparsify.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsify.certify.Bounds;
import sparsify.certify.Proved;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.source.GraphOperator;
import sparsify.source.ListedOperator;
import sparsify.whole.WholeGraph;

/**
 * The result that a refresh starts from, dealt out to the pieces of today's graph. Nothing about it is trusted: each
 * piece proves what it is dealt.
 */
final class PreviousResult {
    /** Its weight in the whole graph, its place in a piece, and the result's weights while they are compared. */
    static final int BYTES_PER_PAIR = 64;

    /** A weight that comes back within this share of eps stays as it is stored. A graph's own rounding is far less. */
    private static final double TOLERANCE = 1e-6;

    /** Thinning multiplies a faint layer's part of a pair, which then stays under this share of a heavy layer's. */
    private static final double FAINT = 1e-3;

    private final Graph pairs;
    private final double[] originals;
    private final long lost;
    private final double tolerance;
    private final Job job;

    /** The stored pairs of the pieces in which each came about. */
    private final Map<Refresh.Upheaval, Long> upheavals = new ConcurrentHashMap<>();

    /** @param pairs any pairs of the graph's nodes, at a positive weight or at NaN for none */
    PreviousResult(Graph pairs, WholeGraph graph, Goal goal, Job job) {
        job.keepHeap((long) BYTES_PER_PAIR * pairs.edgeCount(), "the stored result");
        this.pairs = pairs;
        this.job = job;
        originals = pairs.edgeCount() == 0 ? new double[0] : graph.weights(pairs, job);
        lost = Arrays.stream(originals).filter(weight -> weight == 0).count();
        tolerance = TOLERANCE * goal.expectedEps(graph.nodeCount());
    }

    /** The most that {@link #restore} costs. */
    Bounds allowance() {
        return Bounds.afterRounding(2 * tolerance);
    }

    /** @param nodes the number in the whole graph of each node of the piece */
    Sparsification refresh(Engine engine, IntUnaryOperator nodes, Options options) {
        GraphOperator piece = engine.problem().graph();
        Graph own = within(piece, nodes);
        Optional<Proved> proved = new Refresh(
                        engine,
                        options,
                        dealt(own, nodes),
                        what -> upheavals.merge(what, (long) own.edgeCount(), Long::sum))
                .run();
        return engine.result(proved, engine.leverage().resistances());
    }

    /**
     * The stored weights that a piece may start from. A faint piece whose pairs a heavy one has too cannot tell its
     * part of their weights, and gets none. The heavy one gets none that are faint.
     */
    private StoredEdges dealt(Graph own, IntUnaryOperator nodes) {
        double[] stored = new double[own.edgeCount()];
        BitSet faint = new BitSet();
        boolean sharesPairs = false;
        for (int edge = 0; edge < stored.length; edge++) {
            job.checkpoint(edge);
            int pair = pair(nodes.applyAsInt(own.sources()[edge]), nodes.applyAsInt(own.targets()[edge]));
            stored[edge] = pairs.weights()[pair];
            double inPiece = own.weights()[edge];
            faint.set(edge, stored[edge] < (inPiece < originals[pair] ? FAINT : TOLERANCE) * inPiece);
            sharesPairs |= isShared(pair, inPiece);
        }
        int[] edges = IntStream.range(0, sharesPairs ? 0 : stored.length)
                .filter(edge -> !faint.get(edge))
                .toArray();
        return new StoredEdges(
                own.keeping(
                        edges,
                        Arrays.stream(edges).mapToDouble(edge -> stored[edge]).toArray()),
                Arrays.stream(edges).mapToDouble(edge -> own.weights()[edge]).toArray(),
                (double) lost * edges.length / Math.max(1, originals.length - lost));
    }

    /** Its pairs that a piece has, at their true weights there. */
    private Graph within(GraphOperator piece, IntUnaryOperator nodes) {
        EdgeBuffer found = new EdgeBuffer(0);
        if (piece instanceof ListedOperator) {
            // By the piece's edges: a node may be in any number of pieces.
            Graph edges = piece.list(job);
            for (int edge = 0; edge < edges.edgeCount(); edge++) {
                job.checkpoint(edge);
                int u = edges.sources()[edge];
                int v = edges.targets()[edge];
                int pair = pair(nodes.applyAsInt(u), nodes.applyAsInt(v));
                if (pair >= 0) {
                    add(found, u, v, pair, edges.weights()[edge]);
                }
            }
        } else {
            long[] places = IntStream.range(0, piece.nodeCount())
                    .mapToLong(place -> (long) nodes.applyAsInt(place) << Integer.SIZE | place)
                    .sorted()
                    .toArray();
            for (int u = 0; u < places.length; u++) {
                job.checkpoint();
                int source = nodes.applyAsInt(u);
                for (int pair = pairs.firstEdges()[source]; pair < pairs.firstEdges()[source + 1]; pair++) {
                    int v = placeOf(pairs.targets()[pair], places);
                    if (v >= 0) {
                        add(found, u, v, pair, piece.weight(u, v, originals[pair]));
                    }
                }
            }
        }
        return EdgeBuffer.toGraph(piece.nodeCount(), List.of(found), Merging.MAX, job);
    }

    /** Edges that are all kept, at their stored weights where those are within eps of their own. */
    Sparsification keeping(Sparsification edges, IntUnaryOperator nodes, double eps) {
        Graph graph = edges.graph();
        double[] weights = graph.weights().clone();
        Bounds bounds = edges.bounds();
        for (int edge = 0; edge < weights.length; edge++) {
            job.checkpoint(edge);
            int pair = pair(nodes.applyAsInt(graph.sources()[edge]), nodes.applyAsInt(graph.targets()[edge]));
            double stored = pair < 0 || isShared(pair, weights[edge]) ? Double.NaN : pairs.weights()[pair];
            Bounds ofEdge = Bounds.ofRatio(stored, weights[edge]);
            if (ofEdge.eps() <= eps) {
                weights[edge] = stored;
                bounds = bounds.plus(ofEdge);
            }
        }
        return new Sparsification(graph.withWeights(weights), edges.scores(), bounds, edges.solver(), edges.warnings());
    }

    /** The result with the stored weight wherever only rounding has changed it, and with a word on what else has. */
    Sparsification restore(Sparsification result) {
        Graph graph = result.graph();
        double[] weights = graph.weights().clone();
        double most = 0;
        int unchanged = 0;
        for (int edge = 0; edge < weights.length; edge++) {
            job.checkpoint(edge);
            int pair = pair(graph.sources()[edge], graph.targets()[edge]);
            double change = pair < 0 ? Double.NaN : Math.abs(pairs.weights()[pair] - weights[edge]) / weights[edge];
            if (change <= tolerance) {
                weights[edge] = pairs.weights()[pair];
                most = Math.max(most, change);
                unchanged++;
            }
        }
        return new Sparsification(
                        graph.withWeights(weights),
                        result.scores(),
                        result.bounds().then(Bounds.afterRounding(2 * most)),
                        result.solver(),
                        result.warnings())
                .with(unchanged == weights.length && unchanged == originals.length ? List.of() : warnings());
    }

    private List<String> warnings() {
        return Stream.of(
                        warning(lost, "Pairs of the stored result that the graph does not have were removed: %,d."),
                        warning(
                                upheavals.getOrDefault(Refresh.Upheaval.REFITTED, 0L),
                                "The stored result was wrong in too many places for a repair, so the weights of %,d pairs were fitted anew. Most of those pairs stay."),
                        warning(
                                upheavals.getOrDefault(Refresh.Upheaval.PRUNED, 0L),
                                "Where the stored result had %,d pairs it needs fewer, so a few per cent of them were pruned and the rest reweighted. Further refreshes go on with that while it pays."),
                        warning(
                                upheavals.getOrDefault(Refresh.Upheaval.REPLACED, 0L),
                                "The refresh started afresh in place of %,d stored pairs, which were too far from what this graph and these keys need. The next one starts from this result."))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> warning(long count, String format) {
        return count == 0 ? Optional.empty() : Optional.of(String.format(Locale.ROOT, format, count));
    }

    private int pair(int u, int v) {
        return pairs.edge(Math.min(u, v), Math.max(u, v));
    }

    private void add(EdgeBuffer found, int u, int v, int pair, double inPiece) {
        if (originals[pair] > 0 && inPiece > 0) {
            found.add(u, v, inPiece);
        }
    }

    private boolean isShared(int pair, double inPiece) {
        return inPiece < (1 - TOLERANCE) * originals[pair];
    }

    /** @param places each with its node in the high bits, ascending */
    private static int placeOf(int node, long[] places) {
        int found = Arrays.binarySearch(places, (long) node << Integer.SIZE);
        int slot = found < 0 ? ~found : found;
        return slot < places.length && places[slot] >>> Integer.SIZE == node ? (int) places[slot] : -1;
    }
}
