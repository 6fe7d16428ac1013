package sparsify.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Union–find, by size and with path halving. */
public final class DisjointSets {
    /** The parent of each element, or minus the size of its set for a root. */
    private final int[] parents;

    private int count;

    public DisjointSets(int size) {
        parents = new int[size];
        Arrays.fill(parents, -1);
        count = size;
    }

    /** The connected components of a graph, lone nodes included. */
    public static DisjointSets componentsOf(Graph graph) {
        DisjointSets sets = new DisjointSets(graph.nodeCount());
        for (int edge = 0; edge < graph.edgeCount() && sets.count > 1; edge++) {
            sets.union(graph.sources()[edge], graph.targets()[edge]);
        }
        return sets;
    }

    public int find(int element) {
        int current = element;
        while (parents[current] >= 0) {
            int parent = parents[current];
            if (parents[parent] < 0) {
                return parent;
            }
            parents[current] = parents[parent];
            current = parents[parent];
        }
        return current;
    }

    /** Joins two sets, and says whether they were apart. */
    public boolean union(int a, int b) {
        int rootA = find(a);
        int rootB = find(b);
        if (rootA == rootB) {
            return false;
        }
        int larger = parents[rootA] <= parents[rootB] ? rootA : rootB;
        int smaller = rootA + rootB - larger;
        parents[larger] += parents[smaller];
        parents[smaller] = larger;
        count--;
        return true;
    }

    public int sizeOf(int element) {
        return -parents[find(element)];
    }

    /** The elements of a smallest set. */
    public int[] smallestSet() {
        int least = 0;
        for (int element = 1; element < parents.length; element++) {
            least = sizeOf(element) < sizeOf(least) ? element : least;
        }
        int root = find(least);
        return IntStream.range(0, parents.length)
                .filter(element -> find(element) == root)
                .toArray();
    }

    public int count() {
        return count;
    }
}
