package sparsify.linalg.sparse;

/**
 * {@link RowKernels} for any JVM. The JIT vectorises a loop only if all of its arrays share one index, hence an array
 * per row and no offsets. It also pays a fixed cost per loop, hence several neighbours at a time.
 */
final class PlainRowKernels implements RowKernels {
    @Override
    public float distanceSquared(float[] x, float[] y) {
        float sum0 = 0;
        float sum1 = 0;
        float sum2 = 0;
        float sum3 = 0;
        for (int j = 0; j < Rows.WIDTH; j += 4) {
            float d0 = x[j] - y[j];
            float d1 = x[j + 1] - y[j + 1];
            float d2 = x[j + 2] - y[j + 2];
            float d3 = x[j + 3] - y[j + 3];
            sum0 += d0 * d0;
            sum1 += d1 * d1;
            sum2 += d2 * d2;
            sum3 += d3 * d3;
        }
        return sum0 + sum1 + sum2 + sum3;
    }

    @Override
    public void gather(float[][] x, int[] nodes, float[] weights, int from, int to, float[] y) {
        int i = to - 1;
        for (; i - 3 >= from; i -= 4) {
            gatherFour(x, nodes, weights, i - 3, y);
        }
        for (; i >= from; i--) {
            add(weights[i], x[nodes[i]], y);
        }
    }

    @Override
    public void scatter(float[] x, int[] nodes, float[] weights, int from, int to, float[][] y) {
        int i = from;
        for (; i + 1 < to; i += 2) {
            scatterTwo(x, weights[i], y[nodes[i]], weights[i + 1], y[nodes[i + 1]]);
        }
        if (i < to) {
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

    private static void add(float a, float[] x, float[] y) {
        for (int j = 0; j < y.length; j++) {
            y[j] += a * x[j];
        }
    }

    private static void gatherFour(float[][] x, int[] nodes, float[] weights, int i, float[] y) {
        float[] x0 = x[nodes[i]];
        float[] x1 = x[nodes[i + 1]];
        float[] x2 = x[nodes[i + 2]];
        float[] x3 = x[nodes[i + 3]];
        float w0 = weights[i];
        float w1 = weights[i + 1];
        float w2 = weights[i + 2];
        float w3 = weights[i + 3];
        for (int j = 0; j < y.length; j++) {
            y[j] += w0 * x0[j] + w1 * x1[j] + w2 * x2[j] + w3 * x3[j];
        }
    }

    private static void scatterTwo(float[] x, float w0, float[] y0, float w1, float[] y1) {
        for (int j = 0; j < x.length; j++) {
            float value = x[j];
            y0[j] += w0 * value;
            y1[j] += w1 * value;
        }
    }

    private static void twoCurrents(
            float[] x, float[] y, float w0, float[] x0, float[] y0, float w1, float[] x1, float[] y1) {
        for (int j = 0; j < y.length; j++) {
            float value = x[j];
            float first = w0 * (value - x0[j]);
            float second = w1 * (value - x1[j]);
            y[j] += first + second;
            y0[j] -= first;
            y1[j] -= second;
        }
    }

    private static void oneCurrent(float[] x, float[] y, float w0, float[] x0, float[] y0) {
        for (int j = 0; j < y.length; j++) {
            float current = w0 * (x[j] - x0[j]);
            y[j] += current;
            y0[j] -= current;
        }
    }
}
