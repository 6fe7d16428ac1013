package sparsify.certify;

import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Factor;

/** Both ends of the spectrum of L_H against L_G, approached from inside: the true error is at least this. */
public record Estimate(Graph sparse, RitzPair lower, RitzPair upper) {
    /** Steps without gain that end a climb. A lone outlier takes about this long to rise out of a random start. */
    private static final int PATIENCE = 16;

    private static final int MOST_STEPS = 400;

    /** The heap that an estimate holds. */
    public static long bytes(long nodeCount) {
        return 2 * 11 * 8 * nodeCount;
    }

    /** Climbs from random potentials until the gain is under the tolerance. */
    public static Estimate of(
            Graph original, Graph sparse, Factor factor, double tolerance, SplittableRandom random, Job job) {
        SplittableRandom[] streams = {random.split(), random.split()};
        RitzPair[] ends = new RitzPair[2];
        job.forEach(
                2,
                task -> ends[task] = new RitzPair(
                        original, sparse, factor, Side.of(task), factor.randomPotentials(streams[task]), job));
        return new Estimate(sparse, ends[0], ends[1]).sharpen(tolerance, job);
    }

    /** Climbs on until the gain is under the tolerance. */
    public Estimate sharpen(double tolerance, Job job) {
        job.forEach(2, task -> end(Side.of(task)).climb(tolerance, PATIENCE, MOST_STEPS));
        return this;
    }

    public RitzPair end(Side side) {
        return side == Side.LOWER ? lower : upper;
    }

    /** The error once all weights are scaled by one factor to centre the spectrum on 1. */
    public double centredError() {
        double error = (upper.value() - lower.value()) / (upper.value() + lower.value());
        return Double.isNaN(error) ? 1 : Math.max(0, error);
    }
}
