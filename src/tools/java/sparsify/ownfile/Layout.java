package sparsify.ownfile;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The places of the nodes in the unit square. Each component has a square of its own, whose area follows its size. */
record Layout(double[] x, double[] y) {
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    /** The share of its square that a component fills. */
    private static final double FILLED = 0.94;

    /** The share of the nodes at each end of an axis that do not set its scale. */
    private static final double OUTLIERS = 0.01;

    static Layout of(Coordinates coordinates) {
        int count = coordinates.x().length;
        Layout layout = new Layout(new double[count], new double[count]);
        List<int[]> components = coordinates.components();
        // The squares go on shelves, the largest first. The width is the least that holds them within its own height.
        double width = Math.sqrt(count);
        while (shelve(components, width, (nodes, left, top, side) -> {}) > width) {
            width *= 1.03;
        }
        double scale = 1 / width;
        SplittableRandom random = new SplittableRandom(0);
        shelve(
                components,
                width,
                (nodes, left, top, side) ->
                        layout.place(coordinates, nodes, left * scale, top * scale, side * scale, random));
        return layout;
    }

    @FunctionalInterface
    private interface Square {
        void take(int[] nodes, double left, double top, double side);
    }

    /** Returns the height of all shelves. */
    private static double shelve(List<int[]> components, double width, Square square) {
        double left = 0;
        double top = 0;
        double bottom = 0;
        for (int[] nodes : components) {
            double side = Math.sqrt(nodes.length);
            if (left + side > width) {
                left = 0;
                top = bottom;
            }
            square.take(nodes, left, top, side);
            left += side;
            bottom = Math.max(bottom, top + side);
        }
        return bottom;
    }

    private void place(Coordinates from, int[] nodes, double left, double top, double side, SplittableRandom random) {
        boolean hasX = Arrays.stream(nodes).anyMatch(node -> from.x()[node] != 0);
        boolean hasY = Arrays.stream(nodes).anyMatch(node -> from.y()[node] != 0);
        double[] across = evened(from.x(), nodes, random);
        double[] down = evened(from.y(), nodes, random);
        for (int i = 0; i < nodes.length; i++) {
            // Without coordinates, the nodes fill a disc as the seeds of a sunflower do.
            double radius = 0.4 * Math.sqrt((i + 0.5) / nodes.length);
            double u = hasX ? across[i] - 0.5 : radius * Math.cos(i * GOLDEN_ANGLE);
            double v = hasY ? 0.5 - down[i] : radius * Math.sin(i * GOLDEN_ANGLE);
            x[nodes[i]] = left + side * (0.5 + FILLED * u);
            y[nodes[i]] = top + side * (0.5 + FILLED * v);
        }
    }

    /**
     * From 0 to 1, half by value and half by rank. An embedding puts a tight cluster nearly on one point, which ranks
     * open up, and values keep the gaps between clusters. Nodes with the same value share their ranks at random.
     */
    private static double[] evened(double[] values, int[] nodes, SplittableRandom random) {
        float[] rounded = new float[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            rounded[i] = (float) values[nodes[i]];
        }
        float[] sorted = rounded.clone();
        Arrays.sort(sorted);
        double least = sorted[(int) (OUTLIERS * nodes.length)];
        double range = sorted[nodes.length - 1 - (int) (OUTLIERS * nodes.length)] - least;
        double[] evened = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            double rank =
                    random.nextDouble(countUnder(sorted, rounded[i]), countUnder(sorted, Math.nextUp(rounded[i])));
            double value = range > 0 ? Math.max(0, Math.min(1, (rounded[i] - least) / range)) : 0.5;
            evened[i] = (value + rank / nodes.length) / 2;
        }
        return evened;
    }

    private static int countUnder(float[] sorted, float value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
