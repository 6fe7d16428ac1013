package sparsify.linalg.sparse;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link RowKernels} by the Vector API, whose loops need none of the alignment steps that the JIT gives its own.
 * Each sum has the order that it has in {@link PlainRowKernels}, and no multiplication is fused with an addition.
 *
 * <p>{@link RowKernelChoice} defines this one class from its bytes, so it can have no nested class.
 */
final class VectorRowKernels implements RowKernels {
    private static final VectorSpecies<Float> EIGHT = FloatVector.SPECIES_256;
    private static final VectorSpecies<Float> FOUR = FloatVector.SPECIES_128;

    /** Vectors wider than the processor's own would be emulated, which is a hundred times as slow. */
    VectorRowKernels() {
        if (FloatVector.SPECIES_PREFERRED.length() < EIGHT.length()) {
            throw new UnsupportedOperationException("the processor's vectors have under 256 bits");
        }
    }

    @Override
    public float distanceSquared(float[] x, float[] y) {
        FloatVector sums = FloatVector.zero(FOUR);
        for (int j = 0; j < Rows.WIDTH; j += 4) {
            FloatVector difference = FloatVector.fromArray(FOUR, x, j).sub(FloatVector.fromArray(FOUR, y, j));
            sums = sums.add(difference.mul(difference));
        }
        return sums.lane(0) + sums.lane(1) + sums.lane(2) + sums.lane(3);
    }

    @Override
    public void gather(float[][] x, int[] nodes, float[] weights, int from, int to, float[] y) {
        int i = to - 1;
        for (; i - 3 >= from; i -= 4) {
            float[] x0 = x[nodes[i - 3]];
            float[] x1 = x[nodes[i - 2]];
            float[] x2 = x[nodes[i - 1]];
            float[] x3 = x[nodes[i]];
            for (int j = 0; j < Rows.WIDTH; j += 8) {
                FloatVector terms = at(x0, j)
                        .mul(weights[i - 3])
                        .add(at(x1, j).mul(weights[i - 2]))
                        .add(at(x2, j).mul(weights[i - 1]))
                        .add(at(x3, j).mul(weights[i]));
                at(y, j).add(terms).intoArray(y, j);
            }
        }
        for (; i >= from; i--) {
            add(weights[i], x[nodes[i]], y);
        }
    }

    @Override
    public void scatter(float[] x, int[] nodes, float[] weights, int from, int to, float[][] y) {
        for (int i = from; i < to; i++) {
            add(weights[i], x, y[nodes[i]]);
        }
    }

    @Override
    public void addCurrents(int u, int[] nodes, double[] weights, int from, int to, float[][] x, float[][] y) {
        int i = from;
        for (; i + 1 < to; i += 2) {
            twoCurrents(
                    x[u],
                    y[u],
                    Rows.narrow(weights[i]),
                    x[nodes[i]],
                    y[nodes[i]],
                    Rows.narrow(weights[i + 1]),
                    x[nodes[i + 1]],
                    y[nodes[i + 1]]);
        }
        if (i < to) {
            oneCurrent(x[u], y[u], Rows.narrow(weights[i]), x[nodes[i]], y[nodes[i]]);
        }
    }

    private static void twoCurrents(
            float[] x, float[] y, float w0, float[] x0, float[] y0, float w1, float[] x1, float[] y1) {
        for (int j = 0; j < Rows.WIDTH; j += 8) {
            FloatVector value = at(x, j);
            FloatVector first = value.sub(at(x0, j)).mul(w0);
            FloatVector second = value.sub(at(x1, j)).mul(w1);
            at(y, j).add(first.add(second)).intoArray(y, j);
            at(y0, j).sub(first).intoArray(y0, j);
            at(y1, j).sub(second).intoArray(y1, j);
        }
    }

    private static void oneCurrent(float[] x, float[] y, float w0, float[] x0, float[] y0) {
        for (int j = 0; j < Rows.WIDTH; j += 8) {
            FloatVector current = at(x, j).sub(at(x0, j)).mul(w0);
            at(y, j).add(current).intoArray(y, j);
            at(y0, j).sub(current).intoArray(y0, j);
        }
    }

    private static void add(float a, float[] x, float[] y) {
        for (int j = 0; j < Rows.WIDTH; j += 8) {
            at(y, j).add(at(x, j).mul(a)).intoArray(y, j);
        }
    }

    private static FloatVector at(float[] row, int j) {
        return FloatVector.fromArray(EIGHT, row, j);
    }
}
