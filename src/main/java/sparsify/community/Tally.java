package sparsify.community;

/** Sums for a few of many labels, which are cleared in time that follows the few. */
final class Tally {
    private final double[] sums;
    private final int[] labels;
    private int size;

    Tally(int labelCount) {
        sums = new double[labelCount];
        labels = new int[labelCount + 1];
    }

    /** The weight must be above 0, which is how a label is known to have been met. */
    void add(int label, double weight) {
        labels[size] = label;
        size += sums[label] == 0 ? 1 : 0;
        sums[label] += weight;
    }

    double sum(int label) {
        return sums[label];
    }

    int size() {
        return size;
    }

    /** In the order in which they were met. */
    int label(int index) {
        return labels[index];
    }

    void clear() {
        for (int index = 0; index < size; index++) {
            sums[labels[index]] = 0;
        }
        size = 0;
    }
}
