package sparsify.answer;

import java.util.Arrays;
import sparsify.graph.Labels;
import sparsify.linalg.Lobpcg;

/**
 * D^−½ L D^−½, on the vectors y = D^½ x whose x has a degree-weighted mean of 0 on every component. That leaves out the
 * eigenvalue 0.
 */
final class NormalisedLaplacian implements Lobpcg.Operator {
    private final LaplacianSystem system;
    private final int[] components;
    private final double[] roots;
    private final double[] inverseRoots;
    private final double[] volumes;

    /** @param components compact */
    NormalisedLaplacian(LaplacianSystem system, int[] components) {
        this.system = system;
        this.components = components;
        roots = Arrays.stream(system.degrees()).map(Math::sqrt).toArray();
        inverseRoots =
                Arrays.stream(roots).map(root -> root == 0 ? 0 : 1 / root).toArray();
        volumes = Labels.sums(system.degrees(), components, Labels.count(components));
    }

    /** The components that have edges. */
    int componentCount() {
        return (int) Arrays.stream(volumes).filter(volume -> volume > 0).count();
    }

    /** The number of its eigenvalues. */
    int rank() {
        return (int) Arrays.stream(roots).filter(root -> root > 0).count() - componentCount();
    }

    /** From y to x, in a new array. */
    double[] potentials(double[] y) {
        double[] x = y.clone();
        scale(inverseRoots, x);
        return x;
    }

    /** From x to y, in place. */
    void normalise(double[] x) {
        scale(roots, x);
    }

    @Override
    public double[][] times(double[][] block) {
        double[][] images = new double[block.length][roots.length];
        system.multiply(Arrays.stream(block).map(this::potentials).toArray(double[][]::new), images);
        Arrays.stream(images).forEach(image -> scale(inverseRoots, image));
        return images;
    }

    @Override
    public void project(double[] vector) {
        double[] means = new double[volumes.length];
        for (int u = 0; u < vector.length; u++) {
            means[components[u]] += roots[u] * vector[u];
        }
        Arrays.setAll(means, component -> volumes[component] == 0 ? 0 : means[component] / volumes[component]);
        for (int u = 0; u < vector.length; u++) {
            vector[u] = roots[u] == 0 ? 0 : vector[u] - roots[u] * means[components[u]];
        }
    }

    @Override
    public void precondition(double[] residual) {
        if (system.isFactored()) {
            scale(roots, residual);
            system.precondition(residual);
            scale(roots, residual);
        }
    }

    private static void scale(double[] factors, double[] vector) {
        for (int u = 0; u < vector.length; u++) {
            vector[u] *= factors[u];
        }
    }
}
