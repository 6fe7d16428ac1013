package sparsify.graph;

import sparsify.job.SparsifyException;

/** The lengths of arrays that grow with a graph, which must not overflow near {@link Graph#MAX_EDGES}. */
public final class Capacity {
    /** The longest array that every JVM can make. */
    public static final int MOST = Integer.MAX_VALUE - 8;

    private Capacity() {}

    /**
     * A length with room for half as many entries again, as far as an array can have it.
     *
     * @param what the array's content, as the subject of a sentence
     */
    public static int withRoom(long needed, String what) {
        if (needed > MOST) {
            throw SparsifyException.of(
                    "%s needs %,d entries, and an array holds at most %,d. Select fewer relationships.",
                    what, needed, MOST);
        }
        return (int) Math.min(MOST, needed + needed / 2);
    }

    /** Refuses one more of something of which a call has the most that it may have. */
    public static void requireRoom(int count, int most, String what) {
        if (count >= most) {
            throw SparsifyException.of("One call takes at most %,d %s. Select fewer.", most, what);
        }
    }

    /** The edges of two graphs together, if one graph can have that many. */
    static int ofUnion(int edgeCount) {
        if (edgeCount > Graph.MAX_EDGES) {
            throw SparsifyException.of(
                    "The graph and its sparsifier join %,d pairs of nodes between them, and one call takes at most %,d. Select fewer relationships.",
                    edgeCount, Graph.MAX_EDGES);
        }
        return edgeCount;
    }
}
