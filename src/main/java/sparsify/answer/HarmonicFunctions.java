package sparsify.answer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sparsify.job.Job;
import sparsify.job.SparsifyException;

/**
 * Extends functions from some nodes to the free ones, so that each of those has the weighted mean of its neighbours.
 *
 * <p>Conjugate gradients hardly see a faint node, or a cluster behind a weak cut. So a pilot is solved beside the
 * functions, which is 1 at all given nodes and must come out as 1 everywhere. Where it does not, or where a value is
 * not its neighbours' mean, the nodes are solved again on their own scale, with all others held. Where the degrees
 * alone do not get there, the {@link WeakClusters} are contracted, and a factor takes over.
 */
final class HarmonicFunctions {
    /**
     * How far the preconditioner may find a value to be off. By the degrees alone, that is from its neighbours' mean.
     */
    private static final double ERROR = 1e-5;

    /** How far the pilot may be from 1. */
    private static final double PILOT_ERROR = 1e-4;

    /** Where a round leaves this share of its nodes, their scale was not what failed, and the tolerance tightens. */
    private static final double MOST = 0.9;

    private static final double TIGHTENING = 1e-2;
    private static final double LEAST_TOLERANCE = 1e-12;

    private final Products products;
    private final double tolerance;
    private final long seed;
    private final Job job;
    private final BitSet reached = new BitSet();
    private final LaplacianSystem plain;
    private Optional<LaplacianSystem> contracted = Optional.empty();
    private double residual;

    HarmonicFunctions(Products products, BitSet free, double tolerance, long seed, Job job) {
        this.products = products;
        this.tolerance = tolerance;
        this.seed = seed;
        this.job = job;
        free.stream().filter(u -> products.degrees()[u] > 0).forEach(reached::set);
        plain = new LaplacianSystem(products, Optional.empty(), seed, job);
    }

    /** The free nodes but for those whose every path to a given one vanishes beside the other weights. */
    BitSet reached() {
        return reached;
    }

    /** The greatest distance so far of a value from the mean of its neighbours. */
    double residual() {
        return residual;
    }

    /** Overwrites the functions at the free nodes that are reached. They must be 0 at the other free ones. */
    void extend(double[][] functions) {
        if (contracted.isPresent() || products.isQuickToFactor() || !solve(functions, plain)) {
            Arrays.stream(functions).forEach(values -> reached.stream().forEach(u -> values[u] = 0));
            contracted = contracted.or(() -> Optional.of(contract()));
            if (!solve(functions, contracted.get())) {
                throw new SparsifyException(
                        "The labels did not converge: the weights span too many orders of magnitude for the arithmetic. Leave out the faintest relationships, cut them off with similarityCutoff, or widen the bandwidth.");
            }
        }
        for (double[] residuals : Dirichlet.residuals(problems(functions, reached), plain)) {
            residual = reached.stream()
                    .mapToDouble(u -> Math.abs(residuals[u]) / products.degrees()[u])
                    .reduce(residual, Math::max);
        }
    }

    private LaplacianSystem contract() {
        WeakClusters clusters = WeakClusters.of(products, reached, job);
        Arrays.stream(reached.stream().toArray())
                .filter(u -> clusters.degrees()[clusters.heads()[u]] == 0)
                .forEach(reached::clear);
        return new LaplacianSystem(products, Optional.of(clusters), seed, job);
    }

    /** Whether all values came out sound. */
    private boolean solve(double[][] functions, LaplacianSystem system) {
        double[] pilot = new double[system.degrees().length];
        Arrays.fill(pilot, 1);
        double[][] all =
                Stream.concat(Arrays.stream(functions), Stream.of(pilot)).toArray(double[][]::new);
        boolean factors = contracted.isPresent();
        BitSet open = new BitSet();
        reached.stream().filter(u -> system.degrees()[u] > 0).forEach(open::set);
        for (double aim = tolerance; !open.isEmpty(); ) {
            if (factors) {
                system.factor(open);
            }
            List<Dirichlet> problems = problems(all, open);
            if (!Dirichlet.solve(problems, system, aim, job) && !factors) {
                return false;
            }
            BitSet unsound = unsound(problems, pilot, system);
            if (unsound.equals(open) && (!factors || aim <= LEAST_TOLERANCE)) {
                return false;
            }
            aim = unsound.cardinality() > MOST * open.cardinality() ? Math.max(LEAST_TOLERANCE, aim * TIGHTENING) : aim;
            open.and(unsound);
        }
        return true;
    }

    /** With each node that is no heavier than one whose value is wrong, since its own may rest on that. */
    private BitSet unsound(List<Dirichlet> problems, double[] pilot, LaplacianSystem system) {
        double[] degrees = system.degrees();
        double[][] errors = Dirichlet.residuals(problems, system);
        job.forEach(errors.length, column -> system.precondition(errors[column]));
        BitSet open = problems.get(0).free();
        double heaviest = open.stream()
                .filter(u -> Arrays.stream(errors).anyMatch(of -> !(Math.abs(of[u]) <= ERROR)))
                .mapToDouble(u -> degrees[u])
                .max()
                .orElse(0);
        BitSet unsound = new BitSet();
        open.stream()
                .filter(u -> degrees[u] <= heaviest || !(Math.abs(pilot[u] - 1) <= PILOT_ERROR))
                .forEach(unsound::set);
        return unsound;
    }

    private static List<Dirichlet> problems(double[][] functions, BitSet free) {
        return Arrays.stream(functions)
                .map(values -> new Dirichlet(values, free, 0))
                .toList();
    }
}
