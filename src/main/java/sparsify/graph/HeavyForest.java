package sparsify.graph;

/**
 * A spanning forest of greatest weight, of edges that come batch by batch: Kruskal's algorithm on the forest so far and
 * the edges since. Weights within a sixteenth of an octave count as equal, which lets them be sorted in linear time.
 */
public final class HeavyForest {
    private static final int CLASS_SHIFT = 48;
    public static final int LEAST_WAITING = 1 << 13;

    private final int nodeCount;
    private final EdgeBuffer edges = new EdgeBuffer(0);
    private int[] order = new int[0];

    public HeavyForest(int nodeCount) {
        this.nodeCount = nodeCount;
    }

    public void add(EdgeBuffer batch) {
        edges.addAll(batch);
        if (edges.size() > Math.max(LEAST_WAITING, 2L * nodeCount)) {
            reduce();
        }
    }

    /** The forest of two. */
    public static EdgeBuffer of(int nodeCount, EdgeBuffer first, EdgeBuffer second) {
        HeavyForest forest = new HeavyForest(nodeCount);
        forest.add(first);
        forest.add(second);
        return forest.edges();
    }

    /** Of all that were added. */
    public EdgeBuffer edges() {
        return reduce().trimmed();
    }

    private EdgeBuffer reduce() {
        int heaviest = 0;
        int lightest = Integer.MAX_VALUE;
        for (int edge = 0; edge < edges.size(); edge++) {
            heaviest = Math.max(heaviest, classOf(edge));
            lightest = Math.min(lightest, classOf(edge));
        }
        int[] starts = new int[Math.max(0, heaviest - lightest) + 2];
        for (int edge = 0; edge < edges.size(); edge++) {
            starts[heaviest - classOf(edge) + 1]++;
        }
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        order = order.length < edges.size() ? new int[edges.size() + edges.size() / 8] : order;
        for (int edge = 0; edge < edges.size(); edge++) {
            order[starts[heaviest - classOf(edge)]++] = edge;
        }
        DisjointSets joined = new DisjointSets(nodeCount);
        EdgeBuffer forest = new EdgeBuffer(Math.min(nodeCount, edges.size()));
        for (int rank = 0; rank < edges.size() && joined.count() > 1; rank++) {
            int edge = order[rank];
            if (joined.union(edges.source(edge), edges.target(edge))) {
                forest.add(edges.source(edge), edges.target(edge), edges.weight(edge));
            }
        }
        edges.clear();
        edges.addAll(forest);
        return forest;
    }

    private int classOf(int edge) {
        return (int) (Double.doubleToRawLongBits(edges.weight(edge)) >>> CLASS_SHIFT);
    }
}
