package sparsify.linalg.sparse;

import java.util.List;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;

/** Both ends of the spectrum of L_H against L_G, approached from inside: the true error is at least this. */
public record Estimate(Laplacian original, Graph sparse, RitzPair lower, RitzPair upper) {
    /** Steps without gain that end a climb. A lone outlier takes about this long to rise out of a random start. */
    private static final int PATIENCE = 16;

    /** Dear passes are better spent on a proof, whose wide margin covers what a short climb leaves. */
    private static final int DEAR_PATIENCE = 6;

    private static final int MOST_STEPS = 400;

    /** The heap that an estimate holds. */
    public static long bytes(long nodeCount) {
        return 2 * RitzPair.VECTORS * 8 * nodeCount;
    }

    /** Starts at random potentials. It has values once it has climbed. */
    public static Estimate atRandom(
            Laplacian original, Graph sparse, Preconditioner preconditioner, SplittableRandom random, Job job) {
        return from(
                original,
                sparse,
                preconditioner,
                preconditioner.randomPotentials(random),
                preconditioner.randomPotentials(random),
                job);
    }

    /** Starts at the given potentials, which it takes over. It has values once it has climbed. */
    public static Estimate from(
            Laplacian original, Graph sparse, Preconditioner preconditioner, double[] lower, double[] upper, Job job) {
        return new Estimate(
                original,
                sparse,
                new RitzPair(sparse, preconditioner, Side.LOWER, lower, job),
                new RitzPair(sparse, preconditioner, Side.UPPER, upper, job));
    }

    /** Starts at its vectors, against another graph. It has values once it has climbed. */
    public Estimate against(Laplacian other, Preconditioner preconditioner, Job job) {
        return from(
                other,
                sparse,
                preconditioner,
                lower.vector().clone(),
                upper.vector().clone(),
                job);
    }

    /** Climbs on until the gain is under the tolerance. */
    public Estimate sharpen(double tolerance, Job job) {
        return climb(tolerance, original.passCost() == PassCost.DEAR ? DEAR_PATIENCE : PATIENCE, MOST_STEPS, job);
    }

    /** Climbs on by so many steps. */
    public Estimate climb(int steps, Job job) {
        return climb(0, steps, steps, job);
    }

    /** Keeps only the two vectors and their values, for a time in which it does not climb. */
    public void release() {
        lower.release();
        upper.release();
    }

    public RitzPair end(Side side) {
        return side == Side.LOWER ? lower : upper;
    }

    public double centre() {
        return (upper.value() + lower.value()) / 2;
    }

    /** The error of the weights as they are. It is infinite if the arithmetic broke down. */
    public double error() {
        double error = Math.max(1 - lower.value(), upper.value() - 1);
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    /** The error once all weights are scaled by one factor to centre the spectrum on 1. */
    public double centredError() {
        double error = (upper.value() - lower.value()) / (upper.value() + lower.value());
        return Double.isNaN(error) ? 1 : Math.max(0, error);
    }

    private Estimate climb(double tolerance, int leastSteps, int mostSteps, Job job) {
        Iteration.run(
                List.of(lower.until(tolerance, leastSteps, mostSteps), upper.until(tolerance, leastSteps, mostSteps)),
                original,
                job);
        return this;
    }
}
