package sparsify.linalg.dense;

import java.util.function.BiFunction;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Conditioning;

/**
 * Exact answers about the Laplacian of a connected graph, in at most cubic time and one n × n matrix. A graph that fits
 * in one panel never leaves Java, where it is faster than the allocation of a native matrix.
 */
public final class DenseLaplacian {
    public static final int MAX_NODES = 16_000;

    /** The most nodes that need no ND4J. */
    public static final int PLAIN_NODES = Elimination.PANEL + 1;

    /** What a user who cannot have the dense path can do. */
    public static final String REMEDY = "Use solver: 'sparse'";

    private DenseLaplacian() {}

    public static long nativeBytes(long nodeCount) {
        return nodeCount <= PLAIN_NODES ? 0 : Elimination.nativeBytes(nodeCount);
    }

    public static long heapBytes(long nodeCount) {
        long width = Math.min(nodeCount, PLAIN_NODES);
        return 8 * (nodeCount + 5 * width) * (width + 8)
                + (nodeCount <= PLAIN_NODES ? 0 : MinimumDegree.heapBytes(nodeCount));
    }

    /** Whether xᵀ L x > 0 for every x that is not constant. The graph's weights may have either sign. */
    public static boolean isDefinite(Graph signed, Job job) {
        if (signed.nodeCount() <= PLAIN_NODES) {
            return wholePanel(signed).eliminate();
        }
        MinimumDegree sparse = new MinimumDegree(signed, new int[0], new int[0], job);
        return withCore(sparse, job, (core, elimination) -> sparse.eliminate(signed, core) && elimination.factor());
    }

    /** The effective resistance between {@code from[i]} and {@code to[i]}, for each i. */
    public static double[] resistances(Graph graph, int[] from, int[] to, Job job) {
        if (graph.nodeCount() <= PLAIN_NODES) {
            return lookUp(plainResistances(graph), from, to, job);
        }
        MinimumDegree sparse = new MinimumDegree(graph, from, to, job);
        return withCore(sparse, job, (core, elimination) -> {
            if (!sparse.eliminate(graph, core) || !elimination.factor()) {
                throw Conditioning.defeated();
            }
            elimination.findResistances();
            sparse.extendResistances(core);
            return lookUp((higher, lower) -> sparse.resistance(higher, lower, core), from, to, job);
        });
    }

    private static <T> T withCore(MinimumDegree sparse, Job job, BiFunction<Matrix, Elimination, T> work) {
        Blas blas = Backend.get(job).require(REMEDY + ", which needs none of it.");
        Reservation memory = job.reserveNative(Elimination.nativeBytes(sparse.coreSize()), REMEDY);
        try (memory;
                Arena arena = blas.arena()) {
            Matrix core = arena.zeros(sparse.coreSize(), sparse.coreSize());
            return work.apply(core, new Elimination(blas, arena, core, job));
        }
    }

    private static Panel wholePanel(Graph graph) {
        double[][] weights = new double[graph.nodeCount() - 1][graph.nodeCount()];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            weights[graph.sources()[edge]][graph.targets()[edge]] = graph.weights()[edge];
        }
        return new Panel(weights);
    }

    private static Table plainResistances(Graph graph) {
        Panel panel = wholePanel(graph);
        if (!panel.eliminate()) {
            throw Conditioning.defeated();
        }
        int ground = panel.width();
        double[] offsets = new double[ground];
        double[][] inner = panel.resistances(new double[ground][ground], offsets);
        double[] toGround = panel.accumulate(offsets);
        return (higher, lower) -> higher == ground ? toGround[lower] : inner[lower][higher];
    }

    private static double[] lookUp(Table table, int[] from, int[] to, Job job) {
        double[] resistances = new double[from.length];
        for (int i = 0; i < from.length; i++) {
            job.checkpoint(i);
            if (from[i] != to[i]) {
                resistances[i] = table.get(Math.max(from[i], to[i]), Math.min(from[i], to[i]));
                if (!(resistances[i] > 0 && resistances[i] <= Double.MAX_VALUE)) {
                    throw Conditioning.defeated();
                }
            }
        }
        return resistances;
    }

    private interface Table {
        double get(int higher, int lower);
    }
}
