package sparsify.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import sparsify.job.Job;

/** Takes a graph apart by its edges. Pieces keep the order of their nodes and of their edges. */
public final class Decomposition {
    /** The label of an edge that belongs to no piece. */
    public static final int NO_PIECE = -1;

    /** The objects of one block's result, beside their arrays' entries. */
    private static final int RESULT_BYTES = 256;

    private Decomposition() {}

    /**
     * The most heap that {@link #components} or {@link #blocks} holds at one time, with the pieces and with a few small
     * objects that the caller keeps for each. Triangles are the worst case: one block to two nodes and three edges.
     */
    public static long bytes(long nodeCount, long edgeCount) {
        long mostBlocks = Math.min(nodeCount / 2, edgeCount / 3);
        return 120 * Math.min(nodeCount, edgeCount) + 32 * nodeCount + 24 * edgeCount + RESULT_BYTES * mostBlocks;
    }

    /** The connected components that have an edge. */
    public static List<Piece> components(Graph graph, Job job) {
        DisjointSets sets = DisjointSets.componentsOf(graph);
        int[] labels = new int[graph.edgeCount()];
        Arrays.setAll(labels, edge -> sets.find(graph.sources()[edge]));
        return byLabel(graph, labels, graph.nodeCount(), job);
    }

    /**
     * The biconnected components that have a cycle; an edge in none of them is a bridge. No current and no flow between
     * two nodes of a block leaves it, so blocks can be scored, sparsified and measured each on its own.
     */
    public static List<Piece> blocks(Graph graph, Job job) {
        return byLabel(graph, Blocks.labels(graph, job), graph.nodeCount(), job);
    }

    /** One piece for each label below {@code labelCount} that some edge has, in order of label. */
    public static List<Piece> byLabel(Graph graph, int[] labels, int labelCount, Job job) {
        int[] sizes = new int[labelCount];
        for (int label : labels) {
            if (label != NO_PIECE) {
                sizes[label]++;
            }
        }
        int[][] edges = new int[labelCount][];
        for (int edge = labels.length - 1; edge >= 0; edge--) {
            int label = labels[edge];
            if (label != NO_PIECE) {
                if (edges[label] == null) {
                    edges[label] = new int[sizes[label]];
                }
                edges[label][--sizes[label]] = edge;
            }
        }
        int[] local = new int[graph.nodeCount()];
        Arrays.fill(local, -1);
        List<Piece> pieces = new ArrayList<>();
        for (int[] pieceEdges : edges) {
            if (pieceEdges != null) {
                job.checkpoint();
                pieces.add(extract(graph, pieceEdges, local));
            }
        }
        return pieces;
    }

    /** The edges of a graph that are in none of some of its pieces. */
    public static IntStream outside(List<Piece> pieces, Graph graph) {
        BitSet edges = new BitSet();
        edges.set(0, graph.edgeCount());
        pieces.forEach(piece -> Arrays.stream(piece.edges()).forEach(edges::clear));
        return edges.stream();
    }

    /** {@code local} is scratch space that holds −1 for every node, before and after. */
    private static Piece extract(Graph graph, int[] edges, int[] local) {
        IntStream.Builder touched = IntStream.builder();
        for (int edge : edges) {
            touch(graph.sources()[edge], local, touched);
            touch(graph.targets()[edge], local, touched);
        }
        int[] nodes = touched.build().toArray();
        Arrays.sort(nodes);
        for (int node = 0; node < nodes.length; node++) {
            local[nodes[node]] = node;
        }
        Graph piece = nodes.length == graph.nodeCount() && edges.length == graph.edgeCount()
                ? graph
                : renumbered(graph, edges, local, nodes.length);
        for (int node : nodes) {
            local[node] = -1;
        }
        return new Piece(piece, nodes, edges);
    }

    private static void touch(int node, int[] local, IntStream.Builder touched) {
        if (local[node] < 0) {
            local[node] = 0;
            touched.add(node);
        }
    }

    private static Graph renumbered(Graph graph, int[] edges, int[] local, int nodeCount) {
        int[] sources = new int[edges.length];
        int[] targets = new int[edges.length];
        double[] weights = new double[edges.length];
        for (int i = 0; i < edges.length; i++) {
            sources[i] = local[graph.sources()[edges[i]]];
            targets[i] = local[graph.targets()[edges[i]]];
            weights[i] = graph.weights()[edges[i]];
        }
        return new Graph(nodeCount, sources, targets, weights);
    }
}
