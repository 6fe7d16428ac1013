package sparsify.answer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparsify.job.Job;
import sparsify.linalg.Lobpcg;

/**
 * Mends eigenvectors at nodes of very low degree. A residual weighs each node by its degree, so a vector can be within
 * its tolerance and still have noise at such a node that dwarfs every true entry. Those entries are solved for again,
 * with the others held; and again among them, where their own degrees differ as much.
 */
final class FaintNodes {
    /** A node is faint under this share of the degree that is usual where the vector lives. */
    private static final double FAINT = 1e-2;

    /** An entry is sound if it is within this share of the vector's usual size from what its neighbours make it. */
    private static final double SOUND = 1e-2;

    private static final double TOLERANCE = 1e-6;
    private static final int MOST_ROUNDS = 24;

    private FaintNodes() {}

    /** The first of the vectors, mended; or nothing if they need no mending. */
    static Optional<double[][]> mended(
            Lobpcg found, int count, NormalisedLaplacian laplacian, LaplacianSystem system, Job job) {
        double[] degrees = system.degrees();
        double[][] potentials = new double[count][];
        List<Dirichlet> problems = new ArrayList<>();
        List<Double> sizes = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            job.checkpoint();
            double[] y = found.vectors()[index];
            double usualDegree = usual(y, degrees);
            potentials[index] = laplacian.potentials(y);
            double size = usual(y, potentials[index]);
            BitSet faint = new BitSet();
            IntStream.range(0, y.length)
                    .filter(u -> degrees[u] > 0 && degrees[u] < FAINT * usualDegree)
                    .forEach(faint::set);
            double[] errors = laplacian.potentials(found.residual(index));
            if (faint.stream().anyMatch(u -> Math.abs(errors[u]) > SOUND * size)) {
                problems.add(new Dirichlet(potentials[index], faint, found.values()[index]));
                sizes.add(size);
            }
        }
        if (problems.isEmpty()) {
            return Optional.empty();
        }
        for (int round = 0;
                round < MOST_ROUNDS
                        && problems.stream().anyMatch(each -> !each.free().isEmpty());
                round++) {
            if (system.isFactored()) {
                BitSet free = new BitSet();
                problems.forEach(problem -> free.or(problem.free()));
                system.factor(free);
            }
            Dirichlet.solve(problems, system, TOLERANCE, job);
            double[][] residuals = Dirichlet.residuals(problems, system);
            for (int i = 0; i < residuals.length; i++) {
                keepUnsound(problems.get(i).free(), residuals[i], SOUND * sizes.get(i), degrees);
            }
        }
        IntStream.range(0, count).forEach(index -> laplacian.normalise(potentials[index]));
        return Optional.of(potentials);
    }

    /** Leaves the nodes that are no heavier than the heaviest unsound one, since those may hang on it. */
    private static void keepUnsound(BitSet free, double[] residual, double most, double[] degrees) {
        double heaviest = free.stream()
                .filter(u -> !(Math.abs(residual[u]) <= most * degrees[u]))
                .mapToDouble(u -> degrees[u])
                .max()
                .orElse(0);
        IntStream.range(0, degrees.length).filter(u -> degrees[u] > heaviest).forEach(free::clear);
    }

    /** The geometric mean of the sizes of some values, with the squares of a unit vector for weights. */
    private static double usual(double[] y, double[] values) {
        return Math.exp(IntStream.range(0, y.length)
                .filter(u -> values[u] != 0)
                .mapToDouble(u -> y[u] * y[u] * Math.log(Math.abs(values[u])))
                .sum());
    }
}
