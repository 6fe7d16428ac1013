package sparsify.score;

import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Rows;
import sparsify.source.Draw;
import sparsify.source.Resistances;

/** The leverage of any edge of a connected graph, and what the scores of all its edges say of a sample. */
public record Scores(Resistances resistances, NoiseModel model) {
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

    private static Scores listed(Graph graph, double[] resistances) {
        return new Scores(
                Resistances.listed(graph, resistances),
                NoiseModel.of(Draw.whole(graph), edge -> Math.min(1, graph.weights()[edge] * resistances[edge])));
    }
}
