package sparsify.answer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsify.job.Job;
import sparsify.job.SparsifyException;

/**
 * Extends functions from some nodes to the others, so that each of those has the weighted mean of its neighbours.
 *
 * <p>Conjugate gradients hardly see a faint node, or a cluster behind a weak cut. So a pilot is solved beside the
 * functions, which is 1 at all given nodes and must come out as 1 everywhere. Where it does not, or where a value is
 * not its neighbours' mean, the nodes are solved again on their own scale, with all others held.
 */
final class HarmonicFunctions {
    /** How far a value may be from its neighbours' mean. */
    private static final double RESIDUAL = 1e-5;

    /** How far the pilot may be from 1. */
    private static final double PILOT_ERROR = 1e-4;

    /** Where one preconditioned step takes the pilot less far than this, a cut is too weak for any product to show. */
    private static final double BEHIND_WEAK_CUT = 1e-2;

    private final LaplacianSystem system;
    private final double tolerance;
    private final Job job;
    private final BitSet cutOff = new BitSet();
    private double residual;

    HarmonicFunctions(LaplacianSystem system, double tolerance, Job job) {
        this.system = system;
        this.tolerance = tolerance;
        this.job = job;
    }

    /** The free nodes so far that no given value reaches, because the weights between them vanish. Theirs are 0. */
    BitSet cutOff() {
        return cutOff;
    }

    /** The greatest distance so far of a value from the mean of its neighbours. */
    double residual() {
        return residual;
    }

    /** Overwrites the functions at the free nodes. */
    void extend(double[][] functions, BitSet free) {
        double[] pilot = new double[system.degrees().length];
        Arrays.fill(pilot, 1);
        double[][] all =
                Stream.concat(Arrays.stream(functions), Stream.of(pilot)).toArray(double[][]::new);
        if (!system.isFactored() && system.isQuickToFactor()) {
            system.factor();
        }
        BitSet open = (BitSet) free.clone();
        for (boolean first = true; !open.isEmpty(); first = false) {
            int before = open.cardinality();
            if (!first && system.isFactored()) {
                settleWeakClusters(all, open);
            }
            List<Dirichlet> problems = problems(all, open);
            boolean converged = Dirichlet.solve(problems, system, tolerance, job);
            BitSet unsound = converged || system.isFactored() ? unsound(problems, pilot) : open;
            if (unsound.cardinality() == before && !system.isFactored()) {
                system.factor();
            } else if (unsound.cardinality() == before && !first) {
                throw SparsifyException.of(
                        "The labels did not converge on %,d nodes: the weights span too many orders of magnitude for the arithmetic. Leave out the faintest relationships, cut them off with similarityCutoff, or widen the bandwidth.",
                        before);
            }
            open = unsound;
        }
        for (double[] residuals : Dirichlet.residuals(problems(functions, free), system)) {
            residual = free.stream()
                    .mapToDouble(u -> Math.abs(residuals[u]) / system.degrees()[u])
                    .reduce(residual, Math::max);
        }
    }

    /** With each node that is no heavier than one whose value is wrong, since its own may rest on that. */
    private BitSet unsound(List<Dirichlet> problems, double[] pilot) {
        double[] degrees = system.degrees();
        double[][] residuals = Dirichlet.residuals(problems, system);
        BitSet open = problems.get(0).free();
        double heaviest = open.stream()
                .filter(u -> Arrays.stream(residuals).anyMatch(of -> !(Math.abs(of[u]) <= RESIDUAL * degrees[u])))
                .mapToDouble(u -> degrees[u])
                .max()
                .orElse(0);
        BitSet unsound = new BitSet();
        open.stream()
                .filter(u -> degrees[u] <= heaviest || !(Math.abs(pilot[u] - 1) <= PILOT_ERROR))
                .forEach(unsound::set);
        return unsound;
    }

    /**
     * A cluster behind such a cut has one value throughout: the mean over the cut's edges. The factor never subtracts,
     * so one step from 0 gives that mean times some tiny number, and the pilot tells which.
     */
    private void settleWeakClusters(double[][] all, BitSet open) {
        double[][] steps = Dirichlet.sources(problems(all, open), system);
        job.forEach(steps.length, column -> system.precondition(steps[column]));
        double[] pilot = steps[all.length - 1];
        for (int u : open.stream().filter(node -> pilot[node] < BEHIND_WEAK_CUT).toArray()) {
            open.clear(u);
            cutOff.set(u, !(pilot[u] > 0));
            IntStream.range(0, all.length)
                    .forEach(column -> all[column][u] = pilot[u] > 0 ? steps[column][u] / pilot[u] : 0);
            all[all.length - 1][u] = 1;
        }
    }

    private static List<Dirichlet> problems(double[][] functions, BitSet free) {
        return Arrays.stream(functions)
                .map(values -> new Dirichlet(values, free, 0))
                .toList();
    }
}
