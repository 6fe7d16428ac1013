package sparsify.certify;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import sparsify.job.Job;
import sparsify.linalg.sparse.ApproximateInverse;
import sparsify.linalg.sparse.Preconditioner;
import sparsify.linalg.sparse.Vectors;

/**
 * Some steps of Chebyshev's iteration on a matrix B that is quick to multiply by, as the preconditioner N of a matrix
 * that is nearly B and dear. It is N⁻¹ = p(M⁺B + shift) M⁺, for a fixed polynomial p that is near 1 / s up to a reach.
 *
 * <p>The number of steps is odd, so p is at least {@link #LEAST} / reach on the whole real line. Whatever B is, N is
 * therefore positive definite, and at most reach / {@link #LEAST} times M.
 */
final class PolynomialInverse implements ApproximateInverse {
    private static final int STEPS = 9;

    /** The iteration is for the eigenvalues from this share of the reach up to all of it. */
    private static final double LOW = 1.0 / 41;

    /** There, s · p(s) is within 0.12 of 1. Below, p only rises; beyond, so does s · p(s), and faster than s. */
    private static final double LEAST = 0.88;

    private static final int POWER_STEPS = 20;

    /** Covers the shortfall of the power method: beyond its reach, the polynomial makes a poor preconditioner. */
    private static final double SAFETY = 1.15;

    private final BiConsumer<double[], double[]> product;
    private final Preconditioner preconditioner;
    private final double shift;
    private final double reach;
    private final Job job;

    /** @param product sets its second vector to B times its first */
    PolynomialInverse(
            BiConsumer<double[], double[]> product,
            Preconditioner preconditioner,
            double shift,
            double reach,
            Job job) {
        this.product = product;
        this.preconditioner = preconditioner;
        this.shift = shift;
        this.reach = reach;
        this.job = job;
    }

    /** @param doubt how far B may be from the dear matrix, in units of M */
    static PolynomialInverse of(
            BiConsumer<double[], double[]> product, Preconditioner preconditioner, double doubt, Job job) {
        double[] x = preconditioner.randomPotentials(new SplittableRandom(0));
        double[] next = new double[x.length];
        double length = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            job.checkpoint();
            product.accept(x, next);
            length = Math.sqrt(preconditioner.solve(next));
            Vectors.combine(1 / length, next, 0, x);
        }
        double top = SAFETY * (length > 0 && Double.isFinite(length) ? length : 1);
        double shift = Math.max(LOW * top, doubt);
        return new PolynomialInverse(product, preconditioner, shift, top + shift, job);
    }

    /** Gaussian currents whose covariance is N or more. */
    double[] randomCurrents(SplittableRandom random) {
        double[] x = preconditioner.randomCurrents(random);
        Vectors.combine(0, x, Math.sqrt(reach / LEAST), x);
        return x;
    }

    @Override
    public double solve(double[] x) {
        double centre = reach * (1 + LOW) / 2;
        double radius = reach * (1 - LOW) / 2;
        double[] residual = x.clone();
        preconditioner.solve(residual);
        double[] step = new double[x.length];
        double[] solution = new double[x.length];
        double[] change = new double[x.length];
        Vectors.combine(1 / centre, residual, 0, step);
        double ratio = radius / centre;
        for (int done = 1; done < STEPS; done++) {
            job.checkpoint();
            Vectors.combine(1, step, 1, solution);
            product.accept(step, change);
            preconditioner.solve(change);
            Vectors.combine(shift, step, 1, change);
            Vectors.combine(-1, change, 1, residual);
            double next = 1 / (2 * centre / radius - ratio);
            Vectors.combine(2 * next / radius, residual, next * ratio, step);
            ratio = next;
        }
        Vectors.combine(1, step, 1, solution);
        double energy = Vectors.dot(x, solution);
        System.arraycopy(solution, 0, x, 0, x.length);
        return energy;
    }
}
