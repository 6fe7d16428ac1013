package sparsify.score;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Rows;
import sparsify.source.Draw;
import sparsify.source.Resistances;
import sparsify.source.Sketch;

/**
 * The leverage of any edge of a connected graph, and what the scores of all its edges say of a sample.
 *
 * @param narrowShare of all leverage, that of the edges across narrow cuts
 */
public record Scores(Resistances resistances, NoiseModel model, double narrowShare) {
    /** An edge crosses a narrow cut if its resistance is this many times what the degrees of its nodes explain. */
    private static final double NARROW = 4;

    private static final double MOST_FAVOUR = 3;

    /** Where many edges cross narrow cuts, they get less favour: it adds at most this share to a draw. */
    private static final double MOST_ADDED = 0.15;

    /** From the scores of a draw's edges. */
    static Scores of(Resistances resistances, double[] degrees, Draw pilot, IntToDoubleFunction scoreOfEdge) {
        Graph graph = pilot.graph();
        double narrow = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            double score = scoreOfEdge.applyAsDouble(edge);
            if (isNarrow(
                    score / graph.weights()[edge], degrees[graph.sources()[edge]], degrees[graph.targets()[edge]])) {
                narrow += score / pilot.chance(edge);
            }
        }
        return new Scores(resistances, NoiseModel.of(pilot, scoreOfEdge), narrow / (degrees.length - 1));
    }

    /** By the dense solver. */
    public static Scores exact(Graph graph, Job job) {
        return listed(graph, DenseLaplacian.resistances(graph, graph.sources(), graph.targets(), job));
    }

    /** Rough, and in double precision: for a graph with a cut that a {@link Sketch} cannot hold. */
    public static Scores sketchedPrecisely(Graph graph, Factor factor, SplittableRandom random, Job job) {
        SketchSums sums = new SketchSums(graph);
        while (sums.columns() < Rows.WIDTH) {
            job.checkpoint();
            sums.add(factor.randomPotentials(random));
        }
        return listed(graph, sums.resistances());
    }

    /**
     * For a sample that is not refitted. Balancing and scaling mend its chance errors at single nodes, but not those of
     * a whole cluster against the rest, so the edges across narrow cuts are drawn more often than their leverage asks.
     */
    public Scores favouringNarrowCuts(double[] degrees) {
        if (narrowShare == 0) {
            return this;
        }
        double favour = Math.min(MOST_FAVOUR, 1 + MOST_ADDED / narrowShare);
        return new Scores(new Favouring(resistances, degrees, favour), model, narrowShare);
    }

    private record Favouring(Resistances fair, double[] degrees, double favour) implements Resistances {
        @Override
        public double between(int source, int target, double weight) {
            double resistance = fair.between(source, target, weight);
            return isNarrow(resistance, degrees[source], degrees[target]) ? favour * resistance : resistance;
        }

        @Override
        public double atMost(int source, int target) {
            return favour * fair.atMost(source, target);
        }
    }

    public static boolean isNarrow(double resistance, double degree, double otherDegree) {
        return resistance > NARROW * (1 / degree + 1 / otherDegree);
    }

    private static Scores listed(Graph graph, double[] resistances) {
        return of(
                Resistances.listed(graph, resistances),
                graph.degrees(),
                Draw.whole(graph),
                edge -> Math.min(1, graph.weights()[edge] * resistances[edge]));
    }
}
