package sparsify.linalg.dense;

import java.util.ArrayList;
import java.util.List;
import sparsify.job.Job;

/**
 * Cholesky factorisation of a Laplacian in n³/3 operations, and from it all resistances in 2n³/3, within one matrix.
 * Each {@link Panel} is done in Java, and its effect on the later nodes in strips of native products.
 */
final class Elimination {
    static final int PANEL = 160;
    private static final int STRIP = 320;

    private final Blas blas;
    private final Job job;
    private final int size;

    /** Below the diagonal: weights, then the factor's columns C = P √d, then resistances (above it too). */
    private final Matrix matrix;

    private final Matrix tall;
    private final Matrix small;
    private final List<Panel> panels = new ArrayList<>();

    /** Works in place on a matrix that has the weights under its diagonal. */
    Elimination(Blas blas, Arena arena, Matrix matrix, Job job) {
        this.blas = blas;
        this.job = job;
        size = matrix.rows();
        this.matrix = matrix;
        tall = arena.zeros(size, PANEL + 1);
        small = arena.zeros(PANEL + 1, PANEL + 1);
    }

    static long nativeBytes(long size) {
        return 8 * (size * size + (size + PANEL + 1) * (PANEL + 1));
    }

    /** False if the Laplacian, with its last node grounded, is not positive definite. */
    boolean factor() {
        for (int first = 0; first < size - 1; first += PANEL) {
            job.progress(1 - Math.pow(1 - (double) first / size, 3));
            int end = Math.min(size - 1, first + PANEL);
            Panel panel = readPanel(first, end);
            if (!panel.eliminate()) {
                return false;
            }
            panels.add(panel);
            finishColumns(panel, first, end);
            Matrix columns = matrix.block(end, size, first, end);
            Matrix rest = matrix.block(end, size, end, size);
            job.forRanges(rest.rows(), PANEL, (left, right) -> {
                Matrix lower = columns.rows(left, rest.rows());
                Matrix target = rest.block(left, rest.rows(), left, right);
                blas.multiply(1, lower, false, columns.rows(left, right), true, 1, target);
            });
        }
        return true;
    }

    /** After {@link #factor}: fills the matrix with the resistances between all nodes. */
    void findResistances() {
        matrix.set(size - 1, size - 1, 0);
        for (int index = panels.size() - 1; index >= 0; index--) {
            Panel panel = panels.get(index);
            job.progress(Math.pow(1 - (double) index / panels.size(), 3));
            extendResistances(panel, index * PANEL, index * PANEL + panel.width());
        }
    }

    private Panel readPanel(int first, int end) {
        int width = end - first;
        double[][] weights = new double[width][width + 1];
        job.forRanges(width, PANEL / 4, (from, to) -> {
            double[] below = new double[size - end];
            for (int k = from; k < to; k++) {
                matrix.readColumn(first + k, first, weights[k], width);
                matrix.readColumn(first + k, end, below, below.length);
                tall.writeColumn(k, 0, below, below.length);
                double sum = 0;
                for (double weight : below) {
                    sum += weight;
                }
                weights[k][width] = sum;
            }
        });
        return new Panel(weights);
    }

    /** C = W Nᵀ / √d, from the panel's weights W to later nodes, which {@link #readPanel} left in {@link #tall}. */
    private void finishColumns(Panel panel, int first, int end) {
        int width = panel.width();
        double[][] passages = panel.passages();
        for (int i = 0; i < width; i++) {
            double scale = 1 / Math.sqrt(panel.pivot(i));
            for (int k = 0; k < width; k++) {
                small.set(k, i, passages[k][i] * scale);
            }
        }
        Matrix transform = small.block(0, width, 0, width);
        job.forRanges(size - end, STRIP, (top, bottom) -> {
            Matrix target = matrix.block(end + top, end + bottom, first, end);
            blas.multiply(1, tall.block(top, bottom, 0, width), false, transform, false, 0, target);
        });
    }

    /** From the resistances among the later nodes S to those of the panel: R(S, K) = (R(S, S) P + 1 κᵀ) Nᵀ. */
    private void extendResistances(Panel panel, int first, int end) {
        int width = panel.width();
        int later = size - end;
        Matrix columns = matrix.block(end, size, first, end);
        Matrix means = tall.block(0, later, 0, width + 1);
        job.forRanges(later, STRIP, (top, bottom) -> {
            Matrix known = matrix.block(end, size, end + top, end + bottom);
            blas.multiply(1, known, true, columns, false, 0, means.block(top, bottom, 0, width));
            for (int row = top; row < bottom; row++) {
                means.set(row, width, 1);
            }
        });
        job.forRanges(width, PANEL / 2, (left, right) -> {
            Matrix target = small.block(0, width, left, right);
            blas.multiply(1, columns, true, means.block(0, later, left, right), false, 0, target);
        });
        double[] scales = new double[width];
        double[][] outer = new double[width][width];
        for (int k = 0; k < width; k++) {
            scales[k] = 1 / Math.sqrt(panel.pivot(k));
            for (int l = 0; l <= k; l++) {
                outer[k][l] = small.get(l, k) * scales[k] * scales[l];
            }
        }
        double[] offsets = new double[width];
        double[][] inner = panel.resistances(outer, offsets);
        double[] offsetSums = panel.accumulate(offsets);
        double[][] passages = panel.passages();
        for (int k = 0; k < width; k++) {
            matrix.writeColumn(first + k, first, inner[k], width);
            for (int i = 0; i < width; i++) {
                small.set(i, k, passages[k][i] * scales[i]);
            }
            small.set(width, k, offsetSums[k]);
        }
        Matrix transform = small.block(0, width + 1, 0, width);
        job.forRanges(later, STRIP, (top, bottom) -> {
            Matrix strip = means.rows(top, bottom);
            blas.multiply(1, strip, false, transform, false, 0, columns.rows(top, bottom));
            blas.multiply(1, transform, true, strip, true, 0, matrix.block(first, end, end + top, end + bottom));
        });
    }
}
