package sparsify.linalg.sparse;

import java.util.Arrays;
import sparsify.graph.Capacity;

/** Nodes by a small integer key, least first, in linked buckets. Keys beyond a limit share the last bucket. */
final class DegreeQueue {
    private static final int NONE = -1;

    private final int[] heads;
    private final int[] next;
    private final int[] previous;
    private final int[] bucketOf;
    private int least;

    DegreeQueue(int nodeCount, long mostKey) {
        heads = new int[(int) Math.min(Capacity.MOST, mostKey + 1)];
        next = new int[nodeCount];
        previous = new int[nodeCount];
        bucketOf = new int[nodeCount];
        Arrays.fill(heads, NONE);
        Arrays.fill(bucketOf, NONE);
    }

    /** Adds a node, or moves it. */
    void put(int node, long key) {
        int bucket = (int) Math.min(key, heads.length - 1);
        if (bucket == bucketOf[node]) {
            return;
        }
        unlink(node);
        bucketOf[node] = bucket;
        previous[node] = NONE;
        next[node] = heads[bucket];
        if (heads[bucket] != NONE) {
            previous[heads[bucket]] = node;
        }
        heads[bucket] = node;
        least = Math.min(least, bucket);
    }

    /** Removes and returns a node of least key, which must exist. */
    int pop() {
        while (heads[least] == NONE) {
            least++;
        }
        int node = heads[least];
        unlink(node);
        return node;
    }

    private void unlink(int node) {
        if (bucketOf[node] == NONE) {
            return;
        }
        if (previous[node] == NONE) {
            heads[bucketOf[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
        bucketOf[node] = NONE;
    }
}
