package sparsify.refit;

import java.util.function.ObjIntConsumer;
import sparsify.job.Job;
import sparsify.job.Spares;
import sparsify.linalg.sparse.Blend;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Side;

/**
 * Turns a block of random potentials into ones that live near an end of the spectrum of L_H against L_G, with a few
 * products and no solve. It applies a polynomial that is large at that end and at most 1 on the rest.
 *
 * @param gain the polynomial at the end
 */
record ChebyshevFilter(
        Laplacian original,
        GraphLaplacian sparse,
        Blend preconditioner,
        int degree,
        double gain,
        Spares<float[][]> blocks,
        Job job) {
    private static final int NODES_PER_TASK = 1 << 12;

    /**
     * With λ the end, A = ±(λ L_G − L_H) is nearly singular exactly on the directions that decide the error, whatever
     * the preconditioner M. The polynomial is in M⁺A.
     *
     * @param reach an upper bound on the spectrum of M⁺A
     * @param start it is taken over
     */
    float[][] oneEnd(Side side, double end, double reach, float[][] start) {
        double damped = reach * undampedShare();
        return recur(
                end,
                2 * side.sign() / (reach - damped),
                (reach + damped) / (reach - damped),
                false,
                start,
                (term, order) -> {});
    }

    /**
     * Both ends, the lower first, from the products that one would take. The polynomials are in M⁺ (L_H − c L_G), for
     * the centre c of the spectrum. That has the same ends only if M is nearly L_G.
     */
    float[][][] bothEnds(double lower, double upper, float[][] start) {
        double[] coefficients = coefficients();
        float[][][] ends = {blocks.take(), blocks.take()};
        float[][] last = recur(
                (lower + upper) / 2,
                2 / (upper - lower),
                0,
                true,
                start,
                (term, order) -> job.forEach(2, task -> {
                    float coefficient = (float) (Math.pow(Side.of(task).sign(), order) * coefficients[order]);
                    for (int u = 0; u < term.length; u++) {
                        Rows.combine(coefficient, term[u], 1, ends[task][u]);
                    }
                }));
        blocks.give(last);
        return ends;
    }

    /**
     * The three-term recurrence in offset + slope · M⁺ (L_H − shift · L_G). It tells of each term, and returns the
     * last.
     *
     * @param sideBySide whether the two products of a step may be on different threads, which takes another block
     */
    private float[][] recur(
            double shift,
            double slope,
            double offset,
            boolean sideBySide,
            float[][] start,
            ObjIntConsumer<float[][]> terms) {
        float[][] product = blocks.take();
        float[][] ofSparse = sideBySide ? blocks.take() : product;
        float[][] current = start;
        float[][] previous = blocks.take();
        terms.accept(current, 0);
        for (int order = 1; order <= degree; order++) {
            int twice = order == 1 ? 1 : 2;
            float[][] x = current;
            float[][] next = previous;
            job.forEach(sideBySide ? 2 : 1, task -> {
                if (task == 0) {
                    original.multiply(x, product, job);
                } else {
                    sparse.multiply(x, ofSparse, job);
                }
            });
            job.forRanges(x.length, NODES_PER_TASK, (from, to) -> {
                for (int u = from; u < to; u++) {
                    Rows.combine(sideBySide ? 1 : 0, ofSparse[u], (float) -shift, product[u]);
                    Rows.combine((float) (twice * offset), x[u], 1 - twice, next[u]);
                }
            });
            if (!sideBySide) {
                sparse.add(x, product, job);
            }
            preconditioner.addSolution(twice * slope, product, next, job);
            previous = x;
            current = next;
            terms.accept(current, order);
        }
        blocks.give(previous);
        blocks.give(product);
        if (sideBySide) {
            blocks.give(ofSparse);
        }
        return current;
    }

    /** The share of the spectrum, beside the end, on which the polynomial exceeds 1. */
    private double undampedShare() {
        return Math.pow(Math.tanh(Math.log(2 * gain) / (2 * degree)), 2);
    }

    /** Of the upper end's polynomial on [−1, 1], in Chebyshev's own. Interpolation at their nodes is exact. */
    private double[] coefficients() {
        double share = undampedShare();
        double[] coefficients = new double[degree + 1];
        for (int node = 0; node <= degree; node++) {
            double angle = Math.PI * (node + 0.5) / (degree + 1);
            double t = (Math.cos(angle) + share) / (1 - share);
            double value =
                    t > 1 ? Math.cosh(degree * Math.log(t + Math.sqrt(t * t - 1))) : Math.cos(degree * Math.acos(t));
            for (int order = 0; order <= degree; order++) {
                coefficients[order] += (order == 0 ? 1 : 2) * value * Math.cos(order * angle) / (degree + 1);
            }
        }
        return coefficients;
    }
}
