package sparsify.source.similarity;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sparsify.job.Job;

/** A bandwidth at which Gaussian weights tell near points from typical ones. */
public final class Bandwidth {
    private static final int PAIRS = 20_000;

    /** The pair that one in so many are nearer than counts as near. */
    private static final int NEAR = 100;

    /** A near pair weighs this many times the median one. */
    private static final double CONTRAST = 1_000;

    private Bandwidth() {}

    /** The places of the vectors that are looked at, two by two. No seed changes them. */
    public static int[] sample(int count) {
        SplittableRandom random = new SplittableRandom(0);
        return IntStream.generate(() -> random.nextInt(count))
                .limit(count < 2 ? 0 : 2 * PAIRS)
                .toArray();
    }

    public static double of(List<double[]> vectors, Job job) {
        return of(vectors.size(), vectors::get, job);
    }

    /** From the pairs of the {@link #sample}. Duplicates do not count; if there is nothing else, it is 1. */
    public static double of(int count, IntFunction<double[]> vectors, Job job) {
        int[] sample = sample(count);
        double[] distances = IntStream.range(0, sample.length / 2)
                .mapToDouble(pair -> {
                    job.checkpoint();
                    return distance(vectors.apply(sample[2 * pair]), vectors.apply(sample[2 * pair + 1]));
                })
                .filter(distance -> distance > 0)
                .sorted()
                .toArray();
        if (distances.length == 0) {
            return 1;
        }
        double median = distances[distances.length / 2];
        double near = distances[distances.length / NEAR] / median;
        // Where all distances are alike, a near pair still weighs e⁻².
        return Math.max(
                Double.MIN_NORMAL,
                median * Math.max(near / 2, Math.sqrt((1 - near * near) / (2 * Math.log(CONTRAST)))));
    }

    private static double distance(double[] x, double[] y) {
        double greatest = Double.MIN_NORMAL;
        for (int j = 0; j < x.length; j++) {
            greatest = Math.max(greatest, Math.abs(x[j] - y[j]));
        }
        double scale = Math.scalb(1.0, -Math.getExponent(greatest));
        return Math.min(Double.MAX_VALUE, Math.sqrt(GaussianKernel.distanceSquared(x, y, scale)) / scale);
    }
}
