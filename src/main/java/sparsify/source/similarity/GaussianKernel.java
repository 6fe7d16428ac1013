package sparsify.source.similarity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** exp(−t), where t is the squared distance over twice the squared bandwidth. */
final class GaussianKernel extends Kernel {
    /** exp(−t) is 0 from here on. */
    private static final double UNDERFLOW = 746;

    /** The nodes whose median is taken for the origin. */
    private static final int SAMPLED = 101;

    /** The power of two that brings the bandwidth to about 1, so that no square leaves the range. */
    private final double scale;

    GaussianKernel(List<double[]> vectors, Measure measure) {
        super(vectors, measure);

        scale = Math.scalb(1.0, -Math.getExponent(measure.bandwidth()));
    }

    @Override
    public double weight(int u, int v) {
        double width = measure.bandwidth() * scale;
        return measure.weight(Math.exp(-distanceSquared(vectors[u], vectors[v], scale) / (2 * width * width)));
    }

    @Override
    public Coordinates coordinates(int[] nodes, double rounding) {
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
        return new Centred(nodes, origin, rounding);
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
    private final class Centred implements Coordinates {
        private final int[] nodes;
        private final double[] origin;
        private final double[] halfSquares;

        /** The most that t is off, in the product and in the definition together, per unit of the half squares. */
        private final double errorPerSquare = (2.0 * dimension() + 16) * Math.ulp(1.0);

        private final double tolerance;

        /** Beyond this t there is no edge. */
        private final double none;

        /** Under this t there is one, whose weight has all its digits. */
        private final double sure;

        Centred(int[] nodes, double[] origin, double rounding) {
            this.nodes = nodes;
            this.origin = origin;
            halfSquares = new double[nodes.length];
            double steepest = Math.max(1, measure.power());
            tolerance = rounding / 2 / steepest;
            none = Math.min(-Math.log(measure.cutoff()), UNDERFLOW / steepest);
            sure = Math.min(-Math.log(measure.cutoff()), -Math.log(LEAST_WEIGHT) / steepest);
        }

        @Override
        public void write(int place, double[] into) {
            double[] vector = vectors[nodes[place]];
            Arrays.setAll(into, j -> (vector[j] - origin[j]) / measure.bandwidth());
            halfSquares[place] = Arrays.stream(into).map(entry -> entry * entry).sum() / 2;
            // An outlier that would overflow gets an infinite error, which leaves its pairs to the definition.
            if (!(halfSquares[place] < 1 / LEAST_WEIGHT)) {
                halfSquares[place] = Double.POSITIVE_INFINITY;
                Arrays.fill(into, 0);
            }
        }

        @Override
        public void toWeights(int place, int first, int count, double[] dots) {
            double power = measure.power();
            for (int i = 0; i < count; i++) {
                double squares = halfSquares[place] + halfSquares[first + i];
                double exponent = squares - dots[i];
                double error = errorPerSquare * (squares + 1);
                if (exponent - error > none) {
                    dots[i] = 0;
                } else if (error < tolerance && exponent + error < sure) {
                    dots[i] = Math.exp(-power * exponent);
                } else {
                    dots[i] = weight(nodes[first + i], nodes[place]);
                }
            }
        }
    }
}
