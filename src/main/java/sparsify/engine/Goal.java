package sparsify.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import sparsify.barrier.Barriers;
import sparsify.certify.Bounds;
import sparsify.job.SparsifyException;

/** What a sparsifier is asked for. */
public sealed interface Goal {
    /** The error by which to judge what is negligible in a graph of so many nodes. */
    default double expectedEps(long nodeCount) {
        if (this instanceof Budget budget) {
            // Far under the error on a dense graph, since weights of many scales allow a much smaller one.
            return 0.1 * Math.min(1, Math.sqrt(Math.max(1.0, nodeCount) / budget.edgeCount()));
        }
        // Under this, the last bit of a bound would be more than any share of eps.
        return this instanceof Accuracy accuracy && accuracy.eps() > 1e-12 ? accuracy.eps() : 0;
    }

    /** The most edges that a result is expected to have. */
    default double resultSize(long nodeCount, long edgeCount) {
        return Math.min(
                (double) edgeCount,
                this instanceof Accuracy accuracy
                        ? 2.6 * nodeCount / (accuracy.eps() * accuracy.eps())
                        : this instanceof Budget budget ? budget.edgeCount() : Double.POSITIVE_INFINITY);
    }

    /** The goal for a graph that itself stands for the true one within these bounds. */
    default Goal after(Bounds spent) {
        return this instanceof Accuracy accuracy ? new Accuracy(spent.epsLeft(accuracy.eps())) : this;
    }

    /** The fewest edges found whose measured error is at most {@code eps}. */
    record Accuracy(double eps) implements Goal {}

    /**
     * The least error found with at most {@code edgeCount} edges.
     *
     * @param keepRatio the share of the {@code total} as which it was asked for, if it was
     */
    record Budget(int edgeCount, OptionalDouble keepRatio, long total) implements Goal {
        /** Forgives the rounding of a ratio such as 0.29 · 100. */
        private static final double ROUNDING = 1 + 1e-14;

        public Budget(long keepCount) {
            this((int) Math.min(Integer.MAX_VALUE, keepCount), OptionalDouble.empty(), 0);
        }

        public static Budget ofShare(double keepRatio, long total) {
            return new Budget(
                    (int) Math.min(Integer.MAX_VALUE, (long) (keepRatio * total * ROUNDING)),
                    OptionalDouble.of(keepRatio),
                    total);
        }

        /** Refuses a budget under the size of the graph's spanning forest. */
        public void require(int forest) {
            if (edgeCount < forest && keepRatio.isPresent()) {
                throw SparsifyException.of(
                        "keepRatio %s allows %d of the %d relationships, but %d are needed to keep the components connected. The smallest keepRatio that will do is %s.",
                        keepRatio.getAsDouble(), edgeCount, total, forest, leastRatio(forest, total));
            }
            if (edgeCount < forest) {
                throw SparsifyException.of(
                        "keepCount %d is too few to keep the components connected. The smallest keepCount that will do is %d.",
                        edgeCount, forest);
            }
        }

        /** A short decimal that allows just {@code needed} of the total. */
        public static String leastRatio(long needed, long total) {
            MathContext digits = new MathContext(String.valueOf(needed).length() + 2, RoundingMode.CEILING);
            return BigDecimal.valueOf(needed)
                    .divide(BigDecimal.valueOf(total), digits)
                    .stripTrailingZeros()
                    .toPlainString();
        }
    }

    /**
     * One untouched draw, whose error is measured and not enforced.
     *
     * @param oversampling samples per unit of score; empty for the theorem's number at {@code eps}
     */
    record Theorem(double eps, Sampling sampling, OptionalDouble oversampling) implements Goal {
        /**
         * Samples per unit of leverage in n dimensions. With replacement the theorem takes 8 n ln n / eps² draws; else
         * the rate c with 2n · exp(−c eps² / 3) = 1 / n.
         */
        public double rate(int dimension) {
            double n = Math.max(2, dimension);
            return rateOr(sampling == Sampling.REPLACEMENT ? 8 * n / (n - 1) * Math.log(n) : 3 * Math.log(2 * n * n));
        }

        /** The d of the barrier method: edges per dimension. */
        public double barrierDegree() {
            double d = oversampling.orElse(Barriers.degreeFor(eps));
            if (!(d > 1)) {
                throw SparsifyException.of(
                        "oversampling is %s, but the barrier method needs more than 1. Raise it.", d);
            }
            return d;
        }

        /** The rate that was asked for, or else a theorem's constant over eps². */
        public double rateOr(double constant) {
            return oversampling.orElse(constant / (eps * eps));
        }
    }
}
