package sparsify.source.similarity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparsify.linalg.sparse.Vectors;

/** exp(−t), where t is the squared distance over twice the squared bandwidth. */
final class GaussianKernel extends Kernel {
    /** exp(−t) is 0 from here on. */
    private static final double UNDERFLOW = 746;

    /** The nodes whose median is taken for the origin. */
    private static final int SAMPLED = 101;

    /** A half square beyond this could overflow in single precision. */
    private static final double OUTLIER = 1e30;

    /** The power of two that brings the bandwidth to about 1, so that no square leaves the range. */
    private final double scale;

    GaussianKernel(List<double[]> vectors, Measure measure) {
        super(vectors, measure);

        scale = Math.scalb(1.0, -Math.getExponent(measure.bandwidth()));
    }

    @Override
    public double weight(int u, int v) {
        double width = measure.bandwidth() * scale;
        return measure.weight(StrictMath.exp(-distanceSquared(vectors[u], vectors[v], scale) / (2 * width * width)));
    }

    @Override
    Coordinates coordinates(int[] nodes, Precision precision, double rounding) {
        double[] origin = new double[dimension()];
        int step = 1 + nodes.length / SAMPLED;
        for (int j = 0; j < origin.length && nodes.length > 0; j++) {
            int axis = j;
            double[] values = IntStream.iterate(0, place -> place < nodes.length, place -> place + step)
                    .mapToDouble(place -> vectors[nodes[place]][axis])
                    .sorted()
                    .toArray();
            origin[j] = values[values.length / 2];
        }
        return new Centred(nodes, origin, precision, rounding);
    }

    /** Of the two vectors times the scale. */
    static double distanceSquared(double[] x, double[] y, double scale) {
        double even = 0;
        double odd = 0;
        for (int j = 0; j < x.length; j += 2) {
            double first = (x[j] - y[j]) * scale;
            double second = j + 1 < x.length ? (x[j + 1] - y[j + 1]) * scale : 0;
            even += first * first;
            odd += second * second;
        }
        return even + odd;
    }

    /** In units of the bandwidth from the median, t is the two vectors' half squares less their dot product. */
    private final class Centred extends Coordinates {
        private final double[] origin;

        /** Block by block. They are infinite for an outlier, whose error then leaves its pairs to the definition. */
        private final double[][] halfSquares;

        /** The greatest of each block. */
        private final double[] greatest;

        /** The most that t is off, in the product and in the definition together, per unit of the half squares. */
        private final double errorPerSquare;

        private final double tolerance;

        /** Beyond this t there is no edge. */
        private final double none;

        /** Under this t there is one, whose weight has all its digits. */
        private final double sure;

        Centred(int[] nodes, double[] origin, Precision precision, double rounding) {
            super(nodes);
            this.origin = origin;
            errorPerSquare = precision.error(dimension());
            double steepest = Math.max(1, measure.power());
            tolerance = (rounding / 2 - Exponential.ERROR) / steepest;
            none = Math.min(-StrictMath.log(measure.cutoff()), UNDERFLOW / steepest);
            sure = Math.min(-StrictMath.log(measure.cutoff()), -StrictMath.log(LEAST_WEIGHT) / steepest);
            halfSquares = new double[Tile.blockCount(nodes.length)][Math.min(Tile.SIDE, nodes.length)];
            greatest = new double[halfSquares.length];
            double[] vector = new double[dimension()];
            for (int place = 0; place < nodes.length; place++) {
                write(place, vector);
                double half = Vectors.dot(vector, vector) / 2;
                halfSquares[place / Tile.SIDE][place % Tile.SIDE] = half < OUTLIER ? half : Double.POSITIVE_INFINITY;
                greatest[place / Tile.SIDE] = Math.max(greatest[place / Tile.SIDE], halfSquare(place));
            }
        }

        @Override
        void write(int place, double[] into) {
            double[] vector = vectors[nodes[place]];
            double inverse = 1 / (measure.bandwidth() * scale);
            for (int j = 0; j < into.length; j++) {
                into[j] = (vector[j] - origin[j]) * scale * inverse;
            }
            if (halfSquare(place) == Double.POSITIVE_INFINITY) {
                Arrays.fill(into, 0);
            }
        }

        @Override
        int toEdges(int place, int first, int count, double[] dots, int[] others) {
            double own = halfSquare(place);
            double[] halves = halfSquares[first / Tile.SIDE];
            for (int i = 0; i < count; i++) {
                dots[i] = own + halves[i] - dots[i];
            }
            // No t exceeds twice the half squares, so most columns need no look at their pairs.
            double most = own + greatest[first / Tile.SIDE];
            if (isSure(2 * most, 2 * errorPerSquare * (most + 1))) {
                System.arraycopy(Tile.ALL_ROWS, 0, others, 0, count);
                Exponential.ofMinus(measure.power(), dots, count);
                return count;
            }
            int edges = 0;
            boolean doubts = false;
            for (int i = 0; i < count; i++) {
                double exponent = dots[i];
                double error = errorPerSquare * (own + halves[i] + 1);
                if (!(exponent - error > none)) {
                    boolean known = isSure(exponent, error);
                    doubts |= !known;
                    dots[edges] = known ? exponent : 0;
                    others[edges++] = known ? i : ~i;
                }
            }
            Exponential.ofMinus(measure.power(), dots, edges);
            return doubts ? settle(place, first, edges, dots, others) : edges;
        }

        private boolean isSure(double exponent, double error) {
            return error < tolerance && exponent + error < sure;
        }

        private double halfSquare(int place) {
            return halfSquares[place / Tile.SIDE][place % Tile.SIDE];
        }
    }
}
