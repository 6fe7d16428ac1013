package sparsify.source.similarity;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import sparsify.job.Job;

/**
 * The weights of all pairs of some vectors. {@link #weight} defines them; {@link Coordinates} give nearly the same ones
 * from dot products, which BLAS computes many times as fast.
 */
public abstract sealed class Kernel permits CosineKernel, GaussianKernel, PairwiseKernel {
    /** Under this, a weight is near to having no digits, and is computed by its definition. */
    static final double LEAST_WEIGHT = 1e-290;

    final Measure measure;

    /** A subclass may put scaled copies in their places. */
    final double[][] vectors;

    Kernel(List<double[]> vectors, Measure measure) {
        this.vectors = vectors.toArray(double[][]::new);
        this.measure = measure;
    }

    /** @param pairwise whether NaN is a missing value */
    public record Definition(Measure measure, boolean pairwise) implements Serializable {
        public Kernel kernel(List<double[]> vectors, Job job) {
            return pairwise ? Kernel.pairwise(vectors, measure, job) : of(vectors, measure, job);
        }
    }

    /** The vectors have one length, and are never written to. */
    public static Kernel of(List<double[]> vectors, Measure measure, Job job) {
        return measure.metric() == Measure.Metric.GAUSSIAN
                ? new GaussianKernel(vectors, measure)
                : new CosineKernel(vectors, measure, job);
    }

    /** Pearson's correlation of vectors in which NaN is a missing value. */
    public static Kernel pairwise(List<double[]> vectors, Measure measure, Job job) {
        return PairwiseKernel.isNeeded(vectors, job)
                ? new PairwiseKernel(vectors, measure, job)
                : of(vectors, measure, job);
    }

    public int nodeCount() {
        return vectors.length;
    }

    public int dimension() {
        return vectors.length == 0 ? 0 : vectors[0].length;
    }

    /** The vectors that are like no other, since they have no direction. */
    public int loneCount() {
        return 0;
    }

    /** The vectors that lack over half of their values. */
    public int mostlyGapsCount() {
        return 0;
    }

    /** 0 for no edge. */
    public abstract double weight(int u, int v);

    /** @param rounding the share of itself by which a weight may differ from its definition */
    abstract Coordinates coordinates(int[] nodes, Precision precision, double rounding);

    /**
     * Vectors for some nodes, numbered by their places, whose dot products give the weights. Threads may share them.
     */
    abstract class Coordinates {
        final int[] nodes;
        private final LongAdder defined = new LongAdder();

        Coordinates(int[] nodes) {
            this.nodes = nodes;
        }

        abstract void write(int place, double[] into);

        /**
         * Turns the dot products of one node with {@code count} others, from the start of a block on, into its edges.
         * Whether a pair is an edge is always as its definition says.
         *
         * @param dots its start takes the weights of the edges
         * @param others takes their other ends, counted from the first
         * @return their number
         */
        abstract int toEdges(int place, int first, int count, double[] dots, int[] others);

        /** The weight of a pair whose dot product leaves a doubt. */
        final double defined(int place, int other) {
            defined.increment();
            return weight(nodes[other], nodes[place]);
        }

        /**
         * Weighs by their definition the pairs whose other end is given as its complement, and drops those of no
         * weight.
         */
        final int settle(int place, int first, int count, double[] weights, int[] others) {
            int edges = 0;
            for (int i = 0; i < count; i++) {
                double weight = others[i] < 0 ? defined(place, first + ~others[i]) : weights[i];
                if (weight > 0) {
                    weights[edges] = weight;
                    others[edges++] = others[i] < 0 ? ~others[i] : others[i];
                }
            }
            return edges;
        }

        final long definedCount() {
            return defined.sum();
        }
    }
}
