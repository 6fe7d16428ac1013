package sparsify.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import sparsify.job.Job;
import sparsify.linalg.sparse.ConjugateGradients;
import sparsify.linalg.sparse.Vectors;

/**
 * Solves L x = λ D x at some free nodes, where x is given at all others, by conjugate gradients. Several such problems
 * share their passes.
 *
 * @param values x, which the solution overwrites at the free nodes
 * @param eigenvalue λ, which is 0 for a harmonic function
 */
record Dirichlet(double[] values, BitSet free, double eigenvalue) {
    /** The vectors of one problem: its values, those of the solver, and the scratch space of a step. */
    static final int VECTORS = 7;

    private static final int MOST_STEPS = 400;

    /** Without a factor, the steps must be on their way to ending within so many. */
    private static final int MOST_PLAIN_STEPS = 100;

    /** The residual often falls late, so the first steps are not judged. */
    private static final int GRACE = 25;

    /**
     * Whether all problems converged. The tolerance is on the energy norm, which a faint node counts little in.
     *
     * @param tolerance the share of the first residual that may be left
     */
    static boolean solve(List<Dirichlet> problems, LaplacianSystem system, double tolerance, Job job) {
        problems.forEach(problem -> problem.free.stream().forEach(u -> problem.values[u] = 0));
        double[][] currents = residuals(problems, system);
        List<Solver> running = new ArrayList<>();
        for (int i = 0; i < currents.length; i++) {
            running.add(problems.get(i).solver(currents[i], system));
        }
        List<Solver> all = List.copyOf(running);
        for (int step = 0; ; step++) {
            running.removeIf(solver -> solver.failed || solver.shareDone(tolerance) >= 1);
            double done = running.stream()
                    .mapToDouble(solver -> solver.shareDone(tolerance))
                    .min()
                    .orElse(1);
            job.progress(Math.max(0, done));
            if (running.isEmpty()
                    || step == MOST_STEPS
                    || (!system.isFactored() && step >= GRACE && !(done * MOST_PLAIN_STEPS >= step))) {
                break;
            }
            system.multiply(
                    columns(running, solver -> solver.gradients.direction()),
                    columns(running, solver -> solver.gradients.product()));
            job.forEach(running.size(), i -> running.get(i).step(system.degrees()));
        }
        all.forEach(solver -> Vectors.combine(1, solver.gradients.solution(), 1, solver.problem.values));
        return running.isEmpty() && all.stream().noneMatch(solver -> solver.failed);
    }

    /** λ D x − L x at the free nodes, and 0 elsewhere, in one pass. */
    static double[][] residuals(List<Dirichlet> problems, LaplacianSystem system) {
        double[][] residuals = new double[problems.size()][system.degrees().length];
        system.multiply(columns(problems, Dirichlet::values), residuals);
        for (int i = 0; i < residuals.length; i++) {
            problems.get(i).restrict(problems.get(i).values, residuals[i], system.degrees(), -1);
        }
        return residuals;
    }

    private Solver solver(double[] currents, LaplacianSystem system) {
        return new Solver(
                this,
                new ConjugateGradients(
                        x -> {
                            double[] before = x.clone();
                            system.precondition(x);
                            for (int u = free.nextClearBit(0); u < x.length; u = free.nextClearBit(u + 1)) {
                                x[u] = 0;
                            }
                            return Vectors.dot(before, x);
                        },
                        currents));
    }

    /** Turns L x into ± (L − λ D) x at the free nodes, and 0 elsewhere. */
    private void restrict(double[] x, double[] product, double[] degrees, int sign) {
        Arrays.setAll(product, u -> free.get(u) ? sign * (product[u] - eigenvalue * degrees[u] * x[u]) : 0);
    }

    private static <T> double[][] columns(List<T> items, Function<T, double[]> vector) {
        return items.stream().map(vector).toArray(double[][]::new);
    }

    private static final class Solver {
        private final Dirichlet problem;
        private final ConjugateGradients gradients;
        private final double firstEnergy;
        private boolean failed;

        Solver(Dirichlet problem, ConjugateGradients gradients) {
            this.problem = problem;
            this.gradients = gradients;
            firstEnergy = gradients.energy();
        }

        /** On a logarithmic scale. */
        double shareDone(double tolerance) {
            return gradients.energy() <= 0 ? 1 : Math.log(gradients.energy() / firstEnergy) / (2 * Math.log(tolerance));
        }

        void step(double[] degrees) {
            problem.restrict(gradients.direction(), gradients.product(), degrees, 1);
            failed = !gradients.step();
        }
    }
}
