package sparsify.source.similarity;

import java.util.Arrays;
import java.util.List;
import sparsify.job.Job;
import sparsify.linalg.sparse.Vectors;

/** The cosine of two vectors, or of the two less their means, which is Pearson's correlation. */
final class CosineKernel extends Kernel {
    /** Entries of at least this size have products that do not underflow. */
    private static final double LEAST_ENTRY = 1e-100;

    private final double[] squares;

    /** Whether nothing can cancel in a dot product, so that its rounding is a share of itself, and a 0 is exact. */
    private final boolean positive;

    /** The same in single precision, which has no room for the faintest entries. */
    private final boolean positiveInSingle;

    CosineKernel(List<double[]> given, Measure measure, Job job) {
        super(given, measure);

        squares = new double[vectors.length];
        double least = 1;
        for (int u = 0; u < vectors.length; u++) {
            job.checkpoint();
            // Scaled by a power of two, which rounds nothing, to a greatest entry of about 1.
            double[] copy = given.get(u).clone();
            vectors[u] = measure.metric() == Measure.Metric.PEARSON ? centred(copy) : scaled(copy);
            squares[u] = Vectors.dot(vectors[u], vectors[u]);
            for (double entry : vectors[u]) {
                least = entry != 0 && entry < least ? entry : least;
            }
        }
        positive = least >= LEAST_ENTRY;
        positiveInSingle = least >= 4 * Math.sqrt(dimension()) * Precision.LEAST_SINGLE;
    }

    @Override
    public int loneCount() {
        return (int) Arrays.stream(squares).filter(square -> square == 0).count();
    }

    @Override
    public double weight(int u, int v) {
        return squares[u] == 0 || squares[v] == 0
                ? 0
                : measure.weight(onScale(Vectors.dot(vectors[u], vectors[v]) / Math.sqrt(squares[u] * squares[v])));
    }

    @Override
    Coordinates coordinates(int[] nodes, Precision precision, double rounding) {
        double error = precision.error(dimension());
        double lastEdge = measure.lastNonEdge();
        double firstFast = measure.firstFullEdge();
        double leastAccurate = measure.leastAccurate(error, rounding);
        return (precision == Precision.SINGLE ? positiveInSingle : positive) && leastAccurate < 1
                ? new UnitVectors(nodes, lastEdge * (1 - error), firstFast * (1 + error))
                : new UnitVectors(nodes, lastEdge - error, Math.max(firstFast + error, leastAccurate));
    }

    /**
     * Whether each weight among some nodes is their similarity as it is, and a product in double precision gives it to
     * within the rounding.
     *
     * @param leastWeight of any of their pairs, edge or not
     */
    boolean isPlainProduct(double leastWeight, double rounding) {
        double leastAccurate = measure.leastAccurate(Precision.DOUBLE.error(dimension()), rounding);
        boolean noneNegative = positive || measure.metric() == Measure.Metric.SCALED_COSINE || !measure.absolute();
        return measure.power() == 1
                && noneNegative
                && (leastWeight > 2 * leastAccurate
                        || (positive && measure.cutoff() == 0 && leastAccurate < 1 && loneCount() == 0));
    }

    /** 0 for a vector without a direction. */
    double inverseLength(int node) {
        return squares[node] == 0 ? 0 : 1 / Math.sqrt(squares[node]);
    }

    /** Takes its mean from a vector, and scales it to a greatest entry of about 1. */
    static double[] centred(double[] vector) {
        centre(scaled(vector));
        return vector;
    }

    private double onScale(double cosine) {
        return measure.metric() == Measure.Metric.SCALED_COSINE ? Math.max(0, (1 + cosine) / 2) : cosine;
    }

    private static double[] scaled(double[] vector) {
        double greatest = 0;
        for (double entry : vector) {
            greatest = Math.max(greatest, Math.abs(entry));
        }
        // In two steps, since the inverse of a subnormal number is too large for a double.
        double first = greatest < Double.MIN_NORMAL ? 0x1p100 : 1;
        double second = Math.scalb(1.0, -Math.getExponent(greatest * first));
        for (int j = 0; j < vector.length; j++) {
            vector[j] = vector[j] * first * second;
        }
        return vector;
    }

    /** From the first entry at first: far from the origin that is exact, and it leaves a constant vector at 0. */
    private static void centre(double[] vector) {
        double origin = vector[0];
        double sum = 0;
        for (int j = 0; j < vector.length; j++) {
            vector[j] -= origin;
            sum += vector[j];
        }
        // Times the dimension, so that whole numbers stay whole and a correlation of 0 stays 0.
        for (int j = 0; j < vector.length; j++) {
            vector[j] = vector.length * vector[j] - sum;
        }
        scaled(vector);
    }

    private final class UnitVectors extends Coordinates {
        /** A product up to this is surely no edge. */
        private final double none;

        /** One beyond this surely is one, and has enough digits. */
        private final double sure;

        UnitVectors(int[] nodes, double none, double sure) {
            super(nodes);
            this.none = none;
            this.sure = sure;
        }

        @Override
        void write(int place, double[] into) {
            double[] vector = vectors[nodes[place]];
            double scale = inverseLength(nodes[place]);
            for (int j = 0; j < into.length; j++) {
                into[j] = vector[j] * scale;
            }
        }

        @Override
        int toEdges(int place, int first, int count, double[] dots, int[] others) {
            if (measure.metric() == Measure.Metric.SCALED_COSINE) {
                // A vector without a direction has products of 0, which is no edge on the plain scale alone.
                for (int i = 0; i < count; i++) {
                    dots[i] = dots[i] == 0 && Math.min(squares[nodes[place]], squares[nodes[first + i]]) == 0
                            ? 0
                            : (1 + dots[i]) / 2;
                }
            } else if (measure.absolute()) {
                for (int i = 0; i < count; i++) {
                    dots[i] = Math.abs(dots[i]);
                }
            }
            int edges = 0;
            boolean doubts = false;
            for (int i = 0; i < count; i++) {
                double similarity = dots[i];
                if (similarity > none) {
                    doubts |= similarity <= sure;
                    dots[edges] = similarity;
                    others[edges++] = similarity > sure ? i : ~i;
                }
            }
            for (int i = 0; i < edges && measure.power() != 1; i++) {
                dots[i] = measure.raised(dots[i]);
            }
            return doubts ? settle(place, first, edges, dots, others) : edges;
        }
    }
}
