package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.SparsifyException;
import sparsify.linalg.Conditioning;
import sparsify.linalg.WeakCuts;

/**
 * Preconditioned conjugate gradients on one system, in double precision. Residuals are measured by their energy rᵀ M⁺
 * r, which weighs an error across a weak cut as much as any other.
 */
public final class ConjugateGradients {
    /** The benchmark's hardest graphs need some tens. */
    private static final int MOST_STEPS = 2_000;

    private final ApproximateInverse preconditioner;
    private final double[] solution;
    private final double[] residual;
    private final double[] direction;
    private final double[] product;
    private final double firstEnergy;
    private double energy;

    /** Starts from zero, and takes over the right-hand side. The caller multiplies by the matrix. */
    public ConjugateGradients(ApproximateInverse preconditioner, double[] currents) {
        this.preconditioner = preconditioner;
        solution = new double[currents.length];
        residual = currents;
        direction = currents.clone();
        product = new double[currents.length];
        energy = preconditioner.solve(direction);
        firstEnergy = energy;
    }

    /**
     * The potentials that the currents cause in a connected graph, with an error of at most the given share of their
     * energy norm, as far as the factor can tell. A system that does not converge is an error.
     */
    public static double[] solve(
            Graph graph, Preconditioner preconditioner, double[] currents, double tolerance, Job job) {
        return solve(new GraphLaplacian(graph), preconditioner, new double[][] {currents}, tolerance, job)
                .orElseThrow(() -> WeakCuts.suitsIteration(graph, job)
                        ? SparsifyException.of(
                                "The sparse solver did not converge in %,d steps on a piece of %,d nodes. Use solver: 'dense', or another randomSeed.",
                                MOST_STEPS, graph.nodeCount())
                        : Conditioning.defeatedSparse())[0];
    }

    /** The same for systems that share their passes. Nothing, unless a last pass confirms every answer. */
    public static Optional<double[][]> solve(
            Laplacian laplacian, Preconditioner preconditioner, double[][] currents, double tolerance, Job job) {
        List<ConjugateGradients> all = Arrays.stream(currents)
                .map(column -> new ConjugateGradients(preconditioner, column.clone()))
                .toList();
        double share = tolerance * tolerance;
        for (int step = 0; step < MOST_STEPS; step++) {
            job.checkpoint();
            List<ConjugateGradients> running = all.stream()
                    .filter(solver -> solver.energy > share * solver.firstEnergy / 4)
                    .toList();
            if (running.isEmpty()) {
                double[][] solutions = columns(all, ConjugateGradients::solution);
                laplacian.multiply(solutions, columns(all, ConjugateGradients::product), job);
                IntStream.range(0, currents.length)
                        .forEach(column -> all.get(column).recomputeResidual(currents[column]));
                return Optional.of(solutions)
                        .filter(unused -> all.stream()
                                .allMatch(solver -> solver.energy <= share * solver.firstEnergy
                                        && Double.isFinite(solver.firstEnergy)));
            }
            laplacian.multiply(
                    columns(running, ConjugateGradients::direction),
                    columns(running, ConjugateGradients::product),
                    job);
            if (!running.stream().allMatch(ConjugateGradients::step)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Steps, once {@link #product} is set. False, and no step, if the matrix is not positive along the direction. */
    public boolean step() {
        double curvature = Vectors.dot(direction, product);
        if (!(curvature > 0 && curvature <= Double.MAX_VALUE)) {
            return false;
        }
        Vectors.combine(energy / curvature, direction, 1, solution);
        Vectors.combine(-energy / curvature, product, 1, residual);
        System.arraycopy(residual, 0, product, 0, product.length);
        double next = preconditioner.solve(product);
        Vectors.combine(1, product, next / energy, direction);
        energy = next;
        return true;
    }

    /**
     * Replaces the residual, which the steps have only updated, by the one that the solution really leaves. The {@link
     * #product} must hold the matrix times the {@link #solution}, and no step may follow.
     */
    public void recomputeResidual(double[] currents) {
        Vectors.combine(1, currents, -1, product);
        energy = preconditioner.solve(product);
    }

    public double[] solution() {
        return solution;
    }

    /** The energy of the residual. */
    public double energy() {
        return energy;
    }

    public double[] direction() {
        return direction;
    }

    /** Where the caller puts the matrix times the {@link #direction}. */
    public double[] product() {
        return product;
    }

    private static double[][] columns(List<ConjugateGradients> solvers, Function<ConjugateGradients, double[]> vector) {
        return solvers.stream().map(vector).toArray(double[][]::new);
    }
}
