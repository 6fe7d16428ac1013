package sparsify.certify;

import java.util.Arrays;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Product;
import sparsify.linalg.sparse.Vectors;

/**
 * Climbs to one end of the spectrum of L_H against L_G, by preconditioned conjugate gradients on the Rayleigh quotient
 * xᵀ L_H x / xᵀ L_G x with an exact line search. A step costs one product with each Laplacian and no solve. The value
 * lies inside the spectrum, so it is an estimate and never a bound.
 */
public final class RitzPair {
    private final Product original;
    private final Product sparse;
    private final Job job;
    private final Factor factor;
    private final int sign;
    private final double[] x;
    private final double[] originalX;
    private final double[] sparseX;
    private final double[] direction;
    private final double[] originalDirection;
    private final double[] sparseDirection;
    private final double[] residual;
    private final double[] gradient;
    private final double[] lastGradient;
    private double lastSlope = Double.POSITIVE_INFINITY;
    private double value;
    private boolean stationary;

    /** Starts at the given potentials, which it takes over. */
    public RitzPair(Graph original, Graph sparse, Factor factor, Side side, double[] start, Job job) {
        this.job = job;
        this.original = new Product(original, job);
        this.sparse = new Product(sparse, job);
        this.factor = factor;
        this.sign = side.sign();
        x = start;
        originalX = new double[x.length];
        sparseX = new double[x.length];
        direction = new double[x.length];
        originalDirection = new double[x.length];
        sparseDirection = new double[x.length];
        residual = new double[x.length];
        gradient = new double[x.length];
        lastGradient = new double[x.length];
        this.original.add(x, originalX);
        this.sparse.add(x, sparseX);
        normalise();
    }

    public double value() {
        return value;
    }

    public double[] vector() {
        return x;
    }

    /** Steps until the last quarter of all steps, and at least {@code patience} of them, gained under the tolerance. */
    public RitzPair climb(double tolerance, int patience, int mostSteps) {
        double[] history = new double[(int) Math.min(mostSteps, 8L * x.length) + 1];
        for (int step = 0; step < history.length - 1 && !stationary; step++) {
            history[step] = value;
            int window = Math.max(Math.min(patience, x.length), step / 4);
            if (step >= window && Math.abs(value - history[step - window]) <= tolerance) {
                break;
            }
            job.checkpoint();
            step();
        }
        return this;
    }

    private void step() {
        for (int u = 0; u < x.length; u++) {
            residual[u] = sparseX[u] - value * originalX[u];
        }
        System.arraycopy(residual, 0, gradient, 0, x.length);
        double slope = factor.solve(gradient);
        if (!(slope > 1e-24 * value * value)) {
            stationary = true;
            return;
        }
        // Polak and Ribière's rule, then made orthogonal to x so that the plane of the search is well conditioned.
        double momentum = Math.max(0, (slope - Vectors.dot(residual, lastGradient)) / lastSlope);
        lastSlope = slope;
        System.arraycopy(gradient, 0, lastGradient, 0, x.length);
        Vectors.combine(1, gradient, momentum, direction);
        Vectors.combine(-Vectors.dot(direction, originalX), x, 1, direction);
        Arrays.fill(originalDirection, 0);
        Arrays.fill(sparseDirection, 0);
        original.add(direction, originalDirection);
        sparse.add(direction, sparseDirection);
        double length = Math.sqrt(Vectors.dot(direction, originalDirection));
        if (!(length > 0)) {
            stationary = true;
            return;
        }
        double coupling = Vectors.dot(direction, residual) / length;
        double far = Vectors.dot(direction, sparseDirection) / (length * length);
        double angle = Math.atan2(sign * 2 * coupling, sign * (value - far)) / 2;
        double along = Math.sin(angle) / length;
        Vectors.combine(along, direction, Math.cos(angle), x);
        Vectors.combine(along, originalDirection, Math.cos(angle), originalX);
        Vectors.combine(along, sparseDirection, Math.cos(angle), sparseX);
        normalise();
    }

    private void normalise() {
        double scale = 1 / Math.sqrt(Vectors.dot(x, originalX));
        for (int u = 0; u < x.length; u++) {
            x[u] *= scale;
            originalX[u] *= scale;
            sparseX[u] *= scale;
        }
        value = Vectors.dot(x, sparseX);
    }
}
