package sparsify.linalg.sparse;

import java.util.ArrayList;
import java.util.List;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * A vector near one end of the spectrum of L_H against L_G, and its Rayleigh quotient xᵀ L_H x / xᵀ L_G x. It climbs
 * to that end by preconditioned conjugate gradients with an exact line search (Knyazev's LOPCG, with one vector). A
 * step costs one product with each Laplacian and no solve. The value lies inside the spectrum, so it is an estimate
 * and never a bound.
 */
public final class RitzPair implements Iteration {
    /** The vectors of one pair, with the scratch space of a product. */
    static final int VECTORS = 10;

    private static final double[] NONE = {};

    private final GraphLaplacian sparse;
    private final Preconditioner preconditioner;
    private final int sign;
    private final Job job;
    private final double[] x;
    private double[] originalX = NONE;
    private double[] sparseX = NONE;
    private double[] direction = NONE;
    private double[] originalDirection = NONE;
    private double[] sparseDirection = NONE;
    private double[] residual = NONE;
    private double[] gradient = NONE;
    private double[] lastGradient = NONE;
    private double lastSlope = Double.POSITIVE_INFINITY;

    /** The value after each pass so far. */
    private final List<Double> history = new ArrayList<>();

    private double value = Double.NaN;
    private boolean stationary;
    private double tolerance;
    private int patience;
    private long lastStep;

    /** Starts at the given potentials, which it takes over. It has a value once it has been run. */
    public RitzPair(Graph sparse, Preconditioner preconditioner, Side side, double[] start, Job job) {
        this.sparse = new GraphLaplacian(sparse);
        this.preconditioner = preconditioner;
        this.sign = side.sign();
        this.job = job;
        x = start;
    }

    /** Lets go of all but its vector and its value. A further run starts anew from there. */
    public void release() {
        resize(0);
        history.clear();
        lastSlope = Double.POSITIVE_INFINITY;
        stationary = false;
    }

    public double value() {
        return value;
    }

    /** Once it has a value, its energy in the original graph is 1. */
    public double[] vector() {
        return x;
    }

    /**
     * Has the next run go on until the last quarter of all steps, and at least {@code leastSteps} of them, gained under
     * the tolerance.
     */
    public RitzPair until(double gain, int leastSteps, int mostSteps) {
        tolerance = gain;
        patience = Math.min(leastSteps, x.length);
        lastStep = Math.max(1, history.size()) + Math.min(mostSteps, 8L * x.length);
        return this;
    }

    @Override
    public boolean prepare() {
        if (history.isEmpty()) {
            resize(x.length);
        }
        int steps = history.size() - 1;
        int window = Math.max(patience, steps / 4);
        return history.isEmpty()
                || !(stationary
                        || history.size() >= lastStep
                        || (steps >= window && Math.abs(value - history.get(steps - window)) <= tolerance)
                        || !chooseDirection());
    }

    @Override
    public double[][] directions() {
        return new double[][] {history.isEmpty() ? x : direction};
    }

    @Override
    public double[][] products() {
        return new double[][] {history.isEmpty() ? originalX : originalDirection};
    }

    @Override
    public void advance() {
        if (history.isEmpty()) {
            sparse.multiply(x, sparseX, job);
        } else {
            sparse.multiply(direction, sparseDirection, job);
            searchLine();
        }
        double scale = 1 / Math.sqrt(Vectors.dot(x, originalX));
        for (int u = 0; u < x.length; u++) {
            x[u] *= scale;
            originalX[u] *= scale;
            sparseX[u] *= scale;
        }
        value = Vectors.dot(x, sparseX);
        history.add(value);
    }

    private void resize(int length) {
        originalX = new double[length];
        sparseX = new double[length];
        direction = new double[length];
        originalDirection = new double[length];
        sparseDirection = new double[length];
        residual = new double[length];
        gradient = new double[length];
        lastGradient = new double[length];
    }

    private boolean chooseDirection() {
        for (int u = 0; u < x.length; u++) {
            residual[u] = sparseX[u] - value * originalX[u];
        }
        System.arraycopy(residual, 0, gradient, 0, x.length);
        double slope = preconditioner.solve(gradient);
        stationary = !(slope > 1e-24 * value * value);
        if (stationary) {
            return false;
        }
        // Polak and Ribière's rule, then made orthogonal to x so that the plane of the search is well conditioned.
        double momentum = Math.max(0, (slope - Vectors.dot(residual, lastGradient)) / lastSlope);
        Vectors.combine(1, gradient, momentum, direction);
        Vectors.combine(-Vectors.dot(direction, originalX), x, 1, direction);
        double[] spare = lastGradient;
        lastGradient = gradient;
        gradient = spare;
        lastSlope = slope;
        return true;
    }

    private void searchLine() {
        double length = Math.sqrt(Vectors.dot(direction, originalDirection));
        stationary = !(length > 0);
        if (!stationary) {
            double coupling = Vectors.dot(direction, residual) / length;
            double far = Vectors.dot(direction, sparseDirection) / (length * length);
            double angle = Math.atan2(sign * 2 * coupling, sign * (value - far)) / 2;
            double along = Math.sin(angle) / length;
            Vectors.combine(along, direction, Math.cos(angle), x);
            Vectors.combine(along, originalDirection, Math.cos(angle), originalX);
            Vectors.combine(along, sparseDirection, Math.cos(angle), sparseX);
        }
    }
}
