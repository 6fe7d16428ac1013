package sparsify.linalg.dense;

import java.util.function.Function;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Conditioning;

/**
 * Exact answers about the Laplacian of a connected graph, in cubic time and one n × n matrix. A graph that fits in one
 * panel never leaves Java, where it is faster than the allocation of a native matrix.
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
        return 8 * (nodeCount + 5 * width) * (width + 8);
    }

    /** Whether xᵀ L x > 0 for every x that is not constant. The graph's weights may have either sign. */
    public static boolean isDefinite(Graph signed, Job job) {
        return signed.nodeCount() <= PLAIN_NODES
                ? wholePanel(signed).eliminate()
                : withMatrix(signed, job, Elimination::factor);
    }

    /** The effective resistance between {@code from[i]} and {@code to[i]}, for each i. */
    public static double[] resistances(Graph graph, int[] from, int[] to, Job job) {
        if (graph.nodeCount() <= PLAIN_NODES) {
            return lookUp(plainResistances(graph), from, to, job);
        }
        return withMatrix(graph, job, elimination -> {
            if (!elimination.factor()) {
                throw Conditioning.defeated();
            }
            return lookUp(elimination.resistances()::get, from, to, job);
        });
    }

    private static <T> T withMatrix(Graph graph, Job job, Function<Elimination, T> work) {
        Blas blas = Backend.get(job).require(REMEDY + ", which needs none of it.");
        Reservation memory = job.reserveNative(nativeBytes(graph.nodeCount()), REMEDY);
        try (memory;
                Arena arena = blas.arena()) {
            return work.apply(new Elimination(blas, arena, graph, job));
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
