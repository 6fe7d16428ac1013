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

    CosineKernel(List<double[]> given, Measure measure, Job job) {
        super(given, measure);

        squares = new double[vectors.length];
        boolean allPositive = true;
        for (int u = 0; u < vectors.length; u++) {
            job.checkpoint();
            // Scaled by a power of two, which rounds nothing, to a greatest entry of about 1.
            double[] copy = given.get(u).clone();
            vectors[u] = measure.metric() == Measure.Metric.PEARSON ? centred(copy) : scaled(copy);
            squares[u] = Vectors.dot(vectors[u], vectors[u]);
            for (double entry : vectors[u]) {
                allPositive &= entry == 0 || entry >= LEAST_ENTRY;
            }
        }
        positive = allPositive;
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
    public Coordinates coordinates(int[] nodes, double rounding) {
        double error = error(dimension());
        double lastEdge = measure.lastNonEdge();
        double firstFast = measure.firstFullEdge();
        double leastAccurate = measure.leastAccurate(error, rounding);
        return positive && leastAccurate < 1
                ? new UnitVectors(nodes, lastEdge * (1 - error), firstFast * (1 + error))
                : new UnitVectors(nodes, lastEdge - error, Math.max(firstFast + error, leastAccurate));
    }

    /** The rounding of a product of unit vectors and of the definition together, in any order of summation. */
    static double error(int dimension) {
        return (2.0 * dimension + 16) * Math.ulp(1.0);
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

    private final class UnitVectors implements Coordinates {
        private final int[] nodes;

        /** A product up to this is surely no edge. */
        private final double none;

        /** One beyond this surely is one, and has enough digits. */
        private final double sure;

        UnitVectors(int[] nodes, double none, double sure) {
            this.nodes = nodes;
            this.none = none;
            this.sure = sure;
        }

        @Override
        public void write(int place, double[] into) {
            double square = squares[nodes[place]];
            double scale = square == 0 ? 0 : 1 / Math.sqrt(square);
            Arrays.setAll(into, j -> vectors[nodes[place]][j] * scale);
        }

        @Override
        public void toWeights(int place, int first, int count, double[] dots) {
            if (measure.metric() == Measure.Metric.SCALED_COSINE) {
                // A vector without a direction has products of 0, which is no edge on the plain scale alone.
                for (int i = 0; i < count; i++) {
                    dots[i] = squares[nodes[place]] == 0 || squares[nodes[first + i]] == 0 ? 0 : onScale(dots[i]);
                }
            }
            boolean absolute = measure.absolute();
            boolean plain = measure.power() == 1;
            for (int i = 0; i < count; i++) {
                double cosine = absolute ? Math.abs(dots[i]) : dots[i];
                if (cosine <= none) {
                    dots[i] = 0;
                } else if (cosine > sure) {
                    dots[i] = plain ? cosine : measure.raised(cosine);
                } else {
                    dots[i] = weight(nodes[first + i], nodes[place]);
                }
            }
        }
    }
}
