package sparsify.testing;

import java.util.Arrays;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jgrapht.alg.util.UnionFind;
import sparsify.graph.Graph;

/** Answers from EJML's dense routines, with none of the plugin's arithmetic. For well-conditioned graphs. */
public final class Oracle {
    private final Graph graph;
    private final int[] index;
    private final int size;
    private final DMatrixRMaj inverseFactor;

    public Oracle(Graph graph) {
        this.graph = graph;
        UnionFind<Integer> components = new UnionFind<>(Set.of());
        for (int node = 0; node < graph.nodeCount(); node++) {
            components.addElement(node);
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            components.union(graph.sources()[edge], graph.targets()[edge]);
        }
        index = new int[graph.nodeCount()];
        int free = 0;
        for (int node = 0; node < index.length; node++) {
            index[node] = components.find(node) == node ? -1 : free++;
        }
        size = free;
        inverseFactor = grounded(graph);
        if (size > 0) {
            var cholesky = DecompositionFactory_DDRM.chol(size, true);
            if (!cholesky.decompose(inverseFactor.copy())) {
                throw new AssertionError("The graph is too ill-conditioned for the oracle");
            }
            cholesky.getT(inverseFactor);
            TriangularSolver_DDRM.invertLower(inverseFactor.data, size);
        }
    }

    /** The true error of new weights on the graph's own edges. */
    public double eps(double[] weights) {
        double[] spectrum = spectrum(graph.withWeights(weights));
        return size == 0 ? 0 : Math.max(1 - spectrum[0], spectrum[size - 1] - 1);
    }

    /** The eigenvalues of L_H against L_G, ascending, for an H that joins no two components of G. */
    public double[] spectrum(Graph other) {
        if (size == 0) {
            return new double[0];
        }
        DMatrixRMaj half = CommonOps_DDRM.mult(inverseFactor, grounded(other), null);
        var eigen = DecompositionFactory_DDRM.eig(size, false, true);
        if (!eigen.decompose(CommonOps_DDRM.multTransB(half, inverseFactor, null))) {
            throw new AssertionError("The eigensolver did not converge");
        }
        double[] values = new double[size];
        Arrays.setAll(values, i -> eigen.getEigenvalue(i).real);
        Arrays.sort(values);
        return values;
    }

    /** The effective resistance between two nodes of one component. */
    public double resistance(int u, int v) {
        double sum = 0;
        for (int row = 0; row < size; row++) {
            double difference = (index[u] < 0 ? 0 : inverseFactor.get(row, index[u]))
                    - (index[v] < 0 ? 0 : inverseFactor.get(row, index[v]));
            sum += difference * difference;
        }
        return sum;
    }

    public double[] leverage() {
        double[] scores = new double[graph.edgeCount()];
        Arrays.setAll(scores, e -> graph.weights()[e] * resistance(graph.sources()[e], graph.targets()[e]));
        return scores;
    }

    private DMatrixRMaj grounded(Graph of) {
        DMatrixRMaj laplacian = new DMatrixRMaj(size, size);
        for (int edge = 0; edge < of.edgeCount(); edge++) {
            int[] ends = {index[of.sources()[edge]], index[of.targets()[edge]]};
            for (int a = 0; a < 2; a++) {
                for (int b = 0; b < 2; b++) {
                    if (ends[a] >= 0 && ends[b] >= 0) {
                        laplacian.add(ends[a], ends[b], a == b ? of.weights()[edge] : -of.weights()[edge]);
                    }
                }
            }
        }
        return laplacian;
    }
}
