package sparsify.graph;

import java.util.Arrays;
import java.util.List;
import sparsify.job.Job;

/** The blocks and bridges that every path between two nodes crosses, and where it enters and leaves each. */
public final class BlockTree {
    private final int[] blockOfEdge;

    // For each node, in a breadth-first forest: the edge to its parent, the highest node of that edge's block, and the
    // number of blocks and bridges between it and the root.
    private final int[] edgeAbove;
    private final int[] top;
    private final int[] depth;

    /** The blocks are those of {@link Partition#blocks}. */
    public BlockTree(Graph graph, List<Part> blocks, Job job) {
        blockOfEdge = new int[graph.edgeCount()];
        Arrays.fill(blockOfEdge, Partition.NO_PART);
        for (int block = 0; block < blocks.size(); block++) {
            for (int edge : blocks.get(block).edges()) {
                blockOfEdge[edge] = block;
            }
        }
        edgeAbove = new int[graph.nodeCount()];
        top = new int[graph.nodeCount()];
        depth = new int[graph.nodeCount()];
        Arrays.fill(depth, -1);
        Adjacency adjacency = Adjacency.of(graph, job);
        int[] queue = new int[graph.nodeCount()];
        int head = 0;
        int tail = 0;
        for (int root = 0; root < queue.length; root++) {
            if (depth[root] < 0) {
                depth[root] = 0;
                queue[tail++] = root;
            }
            for (; head < tail; head++) {
                int u = queue[head];
                for (int slot = adjacency.starts()[u]; slot < adjacency.starts()[u + 1]; slot++) {
                    job.checkpoint(slot);
                    int v = adjacency.neighbours()[slot];
                    if (depth[v] < 0) {
                        edgeAbove[v] = adjacency.edges()[slot];
                        top[v] = hangInOneBlock(u, v) ? top[u] : u;
                        depth[v] = depth[top[v]] + 1;
                        queue[tail++] = v;
                    }
                }
            }
        }
    }

    /** Visits what lies between two nodes of one component. */
    public void walk(int from, int to, Visitor visitor) {
        int a = from;
        int b = to;
        while (a != b) {
            if (depth[a] == depth[b] && hangInOneBlock(a, b)) {
                visitor.block(blockOfEdge[edgeAbove[a]], a, b);
                return;
            }
            int deeper = depth[a] >= depth[b] ? a : b;
            int block = blockOfEdge[edgeAbove[deeper]];
            if (block == Partition.NO_PART) {
                visitor.bridge(edgeAbove[deeper]);
            } else {
                visitor.block(block, deeper, top[deeper]);
            }
            b = a + b - deeper;
            a = top[deeper];
        }
    }

    private boolean hangInOneBlock(int u, int v) {
        int block = blockOfEdge[edgeAbove[v]];
        return depth[u] > 0 && block != Partition.NO_PART && block == blockOfEdge[edgeAbove[u]];
    }

    /** Told of each stretch of the way, in no particular order. */
    public interface Visitor {
        void bridge(int edge);

        void block(int block, int entry, int exit);
    }
}
