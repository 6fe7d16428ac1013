package sparsify.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import sparsify.barrier.Barriers;
import sparsify.certify.Bounds;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.SparsifyException;
import sparsify.split.Essential;

/** What a sparsifier is asked for. */
public sealed interface Goal {
    /** What some of a graph's nodes are taken to be asked for, before a budget is divided by their scores. */
    default Goal share(long nodeCount, long allNodes) {
        return this instanceof Budget budget ? new Budget((int) (budget.edgeCount() * nodeCount / allNodes)) : this;
    }

    /** The error by which to judge what is negligible. */
    default double expectedEps() {
        return this instanceof Accuracy accuracy ? accuracy.eps() : Essential.UNKNOWN_EPS;
    }

    /** The goal for a graph that itself stands for the true one within these bounds. */
    default Goal after(Bounds spent) {
        return this instanceof Accuracy accuracy ? new Accuracy(spent.epsLeft(accuracy.eps())) : this;
    }

    /** The fewest edges found whose measured error is at most {@code eps}. */
    record Accuracy(double eps) implements Goal {}

    /** The least error found with at most {@code edgeCount} edges, which must be enough for a spanning forest. */
    record Budget(int edgeCount) implements Goal {
        /** Forgives the rounding of a ratio such as 0.29 · 100. */
        private static final double ROUNDING = 1 + 1e-14;

        public static Budget ofShare(double keepRatio, long total) {
            return new Budget((int) Math.min(Integer.MAX_VALUE, (long) (keepRatio * total * ROUNDING)));
        }

        /** The budget for a share of the relationships that a graph was made of, if it can keep the components. */
        public static Budget ofShare(double keepRatio, long relationshipCount, int forest) {
            Budget budget = ofShare(keepRatio, relationshipCount);

            if (budget.edgeCount < forest) {
                throw SparsifyException.of(
                        "keepRatio %s allows %d of the %d relationships, but %d are needed to keep the components connected. The smallest keepRatio that will do is %s.",
                        keepRatio, budget.edgeCount, relationshipCount, forest, leastRatio(forest, relationshipCount));
            }
            return budget;
        }

        public static Budget ofCount(long keepCount, long total) {
            return new Budget((int) Math.min(Integer.MAX_VALUE, Math.min(keepCount, total)));
        }

        /** The budget of so many of the relationships that a graph was made of, if it can keep the components. */
        public static Budget ofCount(long keepCount, long relationshipCount, int forest) {

            if (keepCount < forest) {
                throw SparsifyException.of(
                        "keepCount %d is too few of the %d relationships to keep the components connected. The smallest keepCount that will do is %d.",
                        keepCount, relationshipCount, forest);
            }
            return ofCount(keepCount, relationshipCount);
        }

        /** The edges of a spanning forest. */
        public static int forestSize(Graph graph) {
            return graph.nodeCount() - DisjointSets.componentsOf(graph).count();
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
