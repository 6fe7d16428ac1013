package sparsify.method;

import java.util.OptionalDouble;

/** What a sparsifier is asked for. */
public sealed interface Goal {
    /** The fewest edges found whose measured error is at most {@code eps}. */
    record Accuracy(double eps) implements Goal {}

    /** The least error found with at most {@code edgeCount} edges, which must be enough for a spanning forest. */
    record Budget(int edgeCount) implements Goal {}

    /**
     * One untouched draw, whose error is measured and not enforced.
     *
     * @param oversampling samples per unit of score; empty for the theorem's number at {@code eps}
     */
    record Theorem(double eps, Sampling sampling, OptionalDouble oversampling) implements Goal {}
}
