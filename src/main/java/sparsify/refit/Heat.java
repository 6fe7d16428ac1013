package sparsify.refit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.Iteration;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Side;
import sparsify.linalg.sparse.Vectors;
import sparsify.sample.Pool;
import sparsify.sample.Problem;

/**
 * Shows where a sample's spectrum lies beyond a bound. Random potentials go through a Chebyshev polynomial that is at
 * most 1 within the bound and grows fast beyond it. An edge's heat is what they then strain it, against what random
 * potentials would: about 1 where nothing is wrong. Unlike {@link Probes}, they are few and in double precision, since
 * a repair needs a polynomial of high degree, and only to tell hot edges from cold ones.
 */
final class Heat {
    /** The random potentials for one end. */
    private static final int COLUMNS = 4;

    /** Those of both ends, and the vectors that each holds. */
    static final int VECTORS = 2 * COLUMNS * 4;

    /** The filter ends once what lies beyond the bound has this many times the energy that all had at first. */
    private static final double GAIN = 10;

    private static final int MOST_DEGREE = 40;

    /** A polynomial damps what lies within the bound to about this share, and less than that is chance. */
    private static final double LEAST_BACKGROUND = 0.4;

    private static final int BACKGROUND_EDGES = 255;

    private final Problem problem;
    private final Laplacian original;
    private final Pool pool;
    private final double stretch;

    /** @param original the problem's graph, or a stand-in for it */
    Heat(Problem problem, Laplacian original, Pool pool, double stretch) {
        this.problem = problem;
        this.original = original;
        this.pool = pool;
        this.stretch = stretch;
    }

    /** For the lower end and the upper, that of each edge of the pool. It is 0 for an end that is within the error. */
    float[][] beyond(double error, Estimate estimate) {
        GraphLaplacian sparse = new GraphLaplacian(estimate.sparse());
        List<Filter> filters = new ArrayList<>();
        for (Side side : Side.values()) {
            double bound = 1 + side.sign() * error;
            double far = side == Side.LOWER
                    ? estimate.upper().value()
                    : estimate.lower().value();
            double reach = stretch * Math.max(2 * error, Math.abs(bound - far));
            for (int column = 0;
                    column < COLUMNS && side.sign() * (estimate.end(side).value() - bound) > 0;
                    column++) {
                filters.add(new Filter(sparse, side, bound, reach));
            }
        }
        Iteration.run(filters, original, problem.job());
        float[][] heats = new float[2][];
        Arrays.setAll(
                heats,
                task -> of(filters.stream()
                        .filter(filter -> filter.side == Side.of(task))
                        .map(filter -> filter.current)
                        .toArray(double[][]::new)));
        return heats;
    }

    private float[] of(double[][] columns) {
        Graph graph = pool.graph();
        float[] heat = new float[graph.edgeCount()];
        problem.job().forRanges(heat.length, 1 << 15, (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                double sum = 0;
                for (double[] x : columns) {
                    double difference = x[graph.sources()[edge]] - x[graph.targets()[edge]];
                    sum += difference * difference;
                }
                heat[edge] = (float) Math.min(Float.MAX_VALUE / 4, sum / COLUMNS / pool.resistance(edge));
            }
        });
        double median = IntStream.range(0, BACKGROUND_EDGES)
                .mapToDouble(i -> heat[(int) ((long) i * heat.length / BACKGROUND_EDGES)])
                .sorted()
                .toArray()[BACKGROUND_EDGES / 2];
        Rows.scale((float) (1 / Math.max(LEAST_BACKGROUND, median)), heat);
        return heat;
    }

    /** The three-term recurrence in M⁺ (bound · L_G − L_H), whose eigenvalues within the bound span the reach. */
    private final class Filter implements Iteration {
        private final GraphLaplacian sparse;
        private final Side side;
        private final double bound;
        private final double reach;
        private double[] current = problem.preconditioner().randomPotentials(problem.random());
        private double[] previous = new double[current.length];
        private final double[] product = new double[current.length];
        private int degree;
        private boolean amplified;

        Filter(GraphLaplacian sparse, Side side, double bound, double reach) {
            this.sparse = sparse;
            this.side = side;
            this.bound = bound;
            this.reach = reach;
        }

        @Override
        public boolean prepare() {
            return !amplified && degree < MOST_DEGREE;
        }

        @Override
        public double[][] directions() {
            return new double[][] {current};
        }

        @Override
        public double[][] products() {
            return new double[][] {product};
        }

        @Override
        public void advance() {
            amplified = !(Vectors.dot(current, product) <= GAIN * current.length);
            if (!amplified) {
                Vectors.combine(0, current, bound, product);
                sparse.add(-1, current, product);
                problem.preconditioner().solve(product);
                int twice = degree++ == 0 ? 1 : 2;
                double[] next = previous;
                Vectors.combine(twice, current, -1, next);
                Vectors.combine(-twice * 2 * side.sign() / reach, product, 1, next);
                previous = current;
                current = next;
            }
        }
    }
}
