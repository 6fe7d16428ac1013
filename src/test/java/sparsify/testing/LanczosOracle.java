package sparsify.testing;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.simple.SimpleMatrix;
import org.ejml.sparse.csc.CommonOps_DSCC;
import sparsify.graph.Graph;

/**
 * The ends of the spectrum of L_H against L_G for graphs too large for {@link Oracle}, with none of the plugin's
 * arithmetic: Lanczos's method with full reorthogonalisation on EJML's sparse matrices. G must be well connected.
 */
public final class LanczosOracle {
    private static final int STEPS = 120;
    private static final double SOLVE_TOLERANCE = 1e-9;

    private LanczosOracle() {}

    /** The least and the greatest eigenvalue, from inside. */
    public static double[] ends(Graph original, Graph sparse) {
        DMatrixSparseCSC full = laplacian(original);
        DMatrixSparseCSC thin = laplacian(sparse);
        DMatrixRMaj degrees = new DMatrixRMaj(original.degrees());
        List<DMatrixRMaj> basis = new ArrayList<>();
        List<DMatrixRMaj> currents = new ArrayList<>();
        DMatrixRMaj next = new DMatrixRMaj(
                new SplittableRandom(1).doubles(original.nodeCount(), -1, 1).toArray());
        for (int step = 0; step < STEPS; step++) {
            for (int i = 0; i < 2 * step; i++) {
                CommonOps_DDRM.addEquals(next, -CommonOps_DDRM.dot(next, currents.get(i % step)), basis.get(i % step));
            }
            CommonOps_DDRM.subtract(next, CommonOps_DDRM.elementSum(next) / next.numRows, next);
            CommonOps_DDRM.scale(1 / Math.sqrt(CommonOps_DDRM.dot(next, times(full, next))), next);
            basis.add(next);
            currents.add(times(full, next));
            next = solve(full, degrees, times(thin, next));
        }
        SimpleMatrix projected = new SimpleMatrix(STEPS, STEPS);
        for (int i = 0; i < STEPS; i++) {
            DMatrixRMaj product = times(thin, basis.get(i));
            for (int j = 0; j <= i; j++) {
                projected.set(i, j, CommonOps_DDRM.dot(product, basis.get(j)));
                projected.set(j, i, projected.get(i, j));
            }
        }
        DoubleSummaryStatistics values = projected.eig().getEigenvalues().stream()
                .mapToDouble(value -> value.real)
                .summaryStatistics();
        return new double[] {values.getMin(), values.getMax()};
    }

    /** Conjugate gradients, preconditioned by the degrees. */
    private static DMatrixRMaj solve(DMatrixSparseCSC laplacian, DMatrixRMaj degrees, DMatrixRMaj residual) {
        DMatrixRMaj solution = residual.createLike();
        DMatrixRMaj direction = CommonOps_DDRM.elementDiv(residual, degrees, null);
        double energy = CommonOps_DDRM.dot(residual, direction);
        for (double goal = SOLVE_TOLERANCE * SOLVE_TOLERANCE * energy; energy > goal; ) {
            DMatrixRMaj product = times(laplacian, direction);
            double length = energy / CommonOps_DDRM.dot(direction, product);
            CommonOps_DDRM.addEquals(solution, length, direction);
            CommonOps_DDRM.addEquals(residual, -length, product);
            DMatrixRMaj gradient = CommonOps_DDRM.elementDiv(residual, degrees, null);
            double less = CommonOps_DDRM.dot(residual, gradient);
            CommonOps_DDRM.add(gradient, less / energy, direction, direction);
            energy = less;
        }
        return solution;
    }

    private static DMatrixRMaj times(DMatrixSparseCSC matrix, DMatrixRMaj vector) {
        return CommonOps_DSCC.mult(matrix, vector, null);
    }

    private static DMatrixSparseCSC laplacian(Graph graph) {
        int size = graph.nodeCount();
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size, size, size + 2 * graph.edgeCount());
        double[] degrees = graph.degrees();
        for (int node = 0; node < size; node++) {
            entries.addItem(node, node, degrees[node]);
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            entries.addItem(graph.sources()[edge], graph.targets()[edge], -graph.weights()[edge]);
            entries.addItem(graph.targets()[edge], graph.sources()[edge], -graph.weights()[edge]);
        }
        return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    }
}
