package sparsify.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import sparsify.job.Job;

/**
 * The blocks and bridges that every path between two nodes crosses, in O(log n) per pair however many they are.
 *
 * <p>Each component has a root. A node's stretch leads from it towards the root, over one bridge or through one block,
 * to its {@link #top}. Each node also has one longer jump, of a skew-binary length (Myers, 1983).
 */
public final class BlockTree {
    private final int[] blockOfEdge;

    // For each node, in a breadth-first forest: the edge to its parent, the highest node of that edge's block, the
    // number of stretches between it and the root, and where its jump ends.
    private final int[] edgeAbove;
    private final int[] top;
    private final int[] depth;
    private final int[] jump;

    /** Every node comes after its top. */
    private final int[] order;

    /**
     * The way between two nodes climbs from each to its turn. Turns that differ lie in one block, which it crosses.
     */
    public record Way(int from, int fromTurn, int to, int toTurn) {}

    /** The blocks are those of {@link Decomposition#blocks}. */
    public BlockTree(Graph graph, List<Piece> blocks, Job job) {
        blockOfEdge = new int[graph.edgeCount()];
        Arrays.fill(blockOfEdge, Decomposition.NO_PIECE);
        for (int block = 0; block < blocks.size(); block++) {
            for (int edge : blocks.get(block).edges()) {
                blockOfEdge[edge] = block;
            }
        }
        edgeAbove = new int[graph.nodeCount()];
        top = new int[graph.nodeCount()];
        depth = new int[graph.nodeCount()];
        jump = new int[graph.nodeCount()];
        order = new int[graph.nodeCount()];
        Arrays.fill(depth, -1);
        Adjacency adjacency = Adjacency.of(graph, job);
        int head = 0;
        int tail = 0;
        for (int root = 0; root < order.length; root++) {
            if (depth[root] < 0) {
                depth[root] = 0;
                top[root] = root;
                jump[root] = root;
                order[tail++] = root;
            }
            for (; head < tail; head++) {
                int u = order[head];
                for (int slot = adjacency.starts()[u]; slot < adjacency.starts()[u + 1]; slot++) {
                    job.checkpoint(slot);
                    int v = adjacency.neighbours()[slot];
                    if (depth[v] < 0) {
                        edgeAbove[v] = adjacency.edges()[slot];
                        int above = hangInOneBlock(u, v) ? top[u] : u;
                        int far = jump[above];
                        top[v] = above;
                        depth[v] = depth[above] + 1;
                        jump[v] = depth[above] - depth[far] == depth[far] - depth[jump[far]] ? jump[far] : above;
                        order[tail++] = v;
                    }
                }
            }
        }
    }

    public int top(int node) {
        return top[node];
    }

    /** The block of a node's stretch, or {@link Decomposition#NO_PIECE} if that is a bridge. Not for a root. */
    public int block(int node) {
        return blockOfEdge[edgeAbove[node]];
    }

    /** The edge of a stretch that is a bridge. */
    public int bridge(int node) {
        return edgeAbove[node];
    }

    /** For two nodes of one component. */
    public Way way(int from, int to) {
        int a = ancestor(from, depth[to]);
        int b = ancestor(to, depth[from]);
        while (top[a] != top[b]) {
            int[] next = jump[a] == jump[b] ? top : jump;
            a = next[a];
            b = next[b];
        }
        return a == b || hangInOneBlock(a, b) ? new Way(from, a, to, b) : new Way(from, top[a], to, top[b]);
    }

    /** For each node, whether any of the ways climbs its stretch. */
    public boolean[] climbed(List<Way> ways) {
        int[] highest = depth.clone();
        for (Way way : ways) {
            highest[way.from()] = Math.min(highest[way.from()], depth[way.fromTurn()]);
            highest[way.to()] = Math.min(highest[way.to()], depth[way.toTurn()]);
        }
        boolean[] climbed = new boolean[order.length];
        for (int rank = order.length - 1; rank >= 0; rank--) {
            int node = order[rank];
            climbed[node] = highest[node] < depth[node];
            highest[top[node]] = Math.min(highest[top[node]], highest[node]);
        }
        return climbed;
    }

    /** @param ofStretch the length of a node's stretch; it is not asked about roots */
    public Lengths lengths(IntToDoubleFunction ofStretch, Job job) {
        Lengths lengths = new Lengths();
        for (int rank = 0; rank < order.length; rank++) {
            job.checkpoint(rank);
            int node = order[rank];
            if (depth[node] > 0) {
                int above = top[node];
                lengths.stretches[node] = ofStretch.applyAsDouble(node);
                lengths.jumps[node] = lengths.stretches[node]
                        + (jump[node] == above ? 0 : lengths.jumps[above] + lengths.jumps[jump[above]]);
            }
        }
        return lengths;
    }

    private int ancestor(int node, int mostDepth) {
        int current = node;
        while (depth[current] > mostDepth) {
            current = depth[jump[current]] >= mostDepth ? jump[current] : top[current];
        }
        return current;
    }

    private boolean hangInOneBlock(int u, int v) {
        return depth[u] > 0 && block(v) != Decomposition.NO_PIECE && block(v) == block(u);
    }

    /** Sums over climbs. They only add: a difference of sums from the root would lose a short climb. */
    public final class Lengths {
        private final double[] stretches = new double[order.length];
        private final double[] jumps = new double[order.length];

        private Lengths() {}

        /** The length of both climbs of a way. */
        public double of(Way way) {
            return climb(way.from(), way.fromTurn()) + climb(way.to(), way.toTurn());
        }

        private double climb(int from, int turn) {
            double sum = 0;
            for (int node = from; node != turn; ) {
                boolean jumping = depth[jump[node]] >= depth[turn];
                sum += jumping ? jumps[node] : stretches[node];
                node = jumping ? jump[node] : top[node];
            }
            return sum;
        }
    }
}
