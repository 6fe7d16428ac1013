package sparsify.source;

import sparsify.graph.DisjointSets;

/**
 * The sets of nodes that the edges of a sample hold together. An edge is judged against the greatest degree in each of
 * its two sets, since a faint node that hangs on two heavy ones does not hold them together.
 */
final class SampleComponents {
    /** An edge under this share of both those degrees holds neither set. */
    private static final double FRAIL = 1e-4;

    private final DisjointSets sets;
    private final double[] greatest;

    SampleComponents(double[] degrees) {
        sets = new DisjointSets(degrees.length);
        greatest = degrees.clone();
    }

    /** Joins the sets of two nodes, if an edge of this weight in the sample holds them. */
    void offer(int u, int v, double weight) {
        int a = sets.find(u);
        int b = sets.find(v);
        if (a != b && weight > FRAIL * Math.min(greatest[a], greatest[b])) {
            sets.union(a, b);
            greatest[sets.find(a)] = Math.max(greatest[a], greatest[b]);
        }
    }

    DisjointSets sets() {
        return sets;
    }
}
