package sparsify.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import sparsify.graph.Graph;

/** Long and thin graphs, as in road and power networks. All weights are 1. */
public final class Chains {
    private Chains() {}

    /** Nodes 2i and 2i + 1 are the ends of a rung. */
    public static Graph ladder(int rungs) {
        Graphs graph = new Graphs(2 * rungs).edge(0, 1, 1);
        for (int u = 2; u < 2 * rungs; u += 2) {
            graph.edge(u, u + 1, 1).edge(u - 2, u, 1).edge(u - 1, u + 1, 1);
        }
        return graph.build();
    }

    /** Triangles in a row or in a ring, which meet at the even nodes. */
    public static Graph triangles(int count, boolean closed) {
        int size = closed ? 2 * count : 2 * count + 1;
        Graphs graph = new Graphs(size);
        for (int u = 0; u < 2 * count; u += 2) {
            graph.edge(u, u + 1, 1).edge(u + 1, (u + 2) % size, 1).edge(u, (u + 2) % size, 1);
        }
        return graph.build();
    }

    /** Paths of 1, 2, 3 and more edges between the nodes 0 and 1. */
    public static Graph theta(int paths) {
        Graphs graph = new Graphs(2 + paths * (paths - 1) / 2);
        for (int inner = 0; inner < paths; inner++) {
            path(graph, 0, 1, 2 + inner * (inner - 1) / 2, inner);
        }
        return graph.build();
    }

    /** The graph with some new nodes along each edge. */
    public static Graph subdivided(Graph shape, int inner) {
        Graphs graph = new Graphs(shape.nodeCount() + inner * shape.edgeCount());
        for (int edge = 0; edge < shape.edgeCount(); edge++) {
            path(graph, shape.sources()[edge], shape.targets()[edge], shape.nodeCount() + inner * edge, inner);
        }
        return graph.build();
    }

    /** A clique of two to five nodes, to which each further node comes as a leaf, on an edge or beside one. */
    public static Graph grown(int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graph clique = Graphs.complete(random.nextInt(2, 6));
        List<int[]> edges = new ArrayList<>();
        for (int edge = 0; edge < clique.edgeCount(); edge++) {
            edges.add(new int[] {clique.sources()[edge], clique.targets()[edge]});
        }
        for (int node = clique.nodeCount(); node < size; node++) {
            int edge = random.nextInt(edges.size());
            int kind = random.nextInt(7);
            int[] ends = kind < 3 ? edges.remove(edge) : edges.get(edge);
            edges.add(new int[] {ends[0], node});
            if (kind < 6) {
                edges.add(new int[] {node, ends[1]});
            }
        }
        Graphs graph = new Graphs(size);
        edges.forEach(ends -> graph.edge(ends[0], ends[1], 1));
        return graph.build();
    }

    private static void path(Graphs graph, int from, int to, int firstInner, int inner) {
        int last = from;
        for (int node = firstInner; node < firstInner + inner; node++) {
            graph.edge(last, node, 1);
            last = node;
        }
        graph.edge(last, to, 1);
    }
}
