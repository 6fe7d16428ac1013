package sparsify.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparsify.job.Job;

/**
 * The shape of a graph while its nodes are taken out and their neighbours joined. The graph's edges are the first
 * links, under their own numbers, and no number is used twice.
 */
final class Links {
    static final int NONE = -1;

    private final Graph graph;
    private final int[] degrees;
    private final boolean[] gone;

    // Each node's links as a list, which drops those to nodes that are gone when it is next read.
    private final int[] heads;
    private final int[] nextAtLow;
    private final int[] nextAtHigh;

    // The added links' ends, and a chained hash table of them.
    private final int[] lows;
    private final int[] highs;
    private final int[] buckets;
    private final int[] nextInBucket;
    private int added;

    /** @param room the most links that will be added; with the edges they must fit in an array */
    Links(Graph graph, int room, Job job) {
        this.graph = graph;
        degrees = new int[graph.nodeCount()];
        gone = new boolean[graph.nodeCount()];
        heads = new int[graph.nodeCount()];
        nextAtLow = new int[graph.edgeCount() + room];
        nextAtHigh = new int[nextAtLow.length];
        lows = new int[room];
        highs = new int[room];
        buckets = new int[room + 1];
        nextInBucket = new int[room];
        Arrays.fill(heads, NONE);
        Arrays.fill(buckets, NONE);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            job.checkpoint(edge);
            attach(edge);
        }
    }

    /** The most heap that the links and the making of their {@link #rest} hold at one time. */
    static long bytes(long nodeCount, long edgeCount, long room) {
        return 24 * nodeCount + 32 * edgeCount + 24 * room + MergedGraph.bytes(nodeCount, edgeCount) + 512;
    }

    /** Whether some node has at least one neighbour and at most the given number. */
    static boolean hasNodeOfDegreeUpTo(Graph graph, int most) {
        int[] degrees = new int[graph.nodeCount()];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            degrees[graph.sources()[edge]]++;
            degrees[graph.targets()[edge]]++;
        }
        return Arrays.stream(degrees).anyMatch(degree -> degree > 0 && degree <= most);
    }

    int count() {
        return graph.edgeCount() + added;
    }

    int room() {
        return lows.length - added;
    }

    int degree(int node) {
        return degrees[node];
    }

    int other(int link, int node) {
        return low(link) == node ? high(link) : low(link);
    }

    /** The links that a node has now. */
    int[] at(int node) {
        int[] links = new int[degrees[node]];
        for (int link = heads[node], found = 0; found < links.length; link = nextAt(node, link)[link]) {
            if (!gone[other(link, node)]) {
                links[found++] = link;
            }
        }
        heads[node] = NONE;
        for (int link : links) {
            push(node, link);
        }
        return links;
    }

    /** The link between two nodes that are still there, or {@link #NONE}. */
    int find(int a, int b) {
        int low = Math.min(a, b);
        int high = Math.max(a, b);
        int edge = graph.edge(low, high);
        if (edge >= 0) {
            return edge;
        }
        for (int i = buckets[bucket(low, high)]; i != NONE; i = nextInBucket[i]) {
            if (lows[i] == low && highs[i] == high) {
                return graph.edgeCount() + i;
            }
        }
        return NONE;
    }

    /** The link between two nodes, which is added if there is none. */
    int join(int a, int b) {
        int link = find(a, b);
        if (link == NONE) {
            link = count();
            lows[added] = Math.min(a, b);
            highs[added] = Math.max(a, b);
            int bucket = bucket(lows[added], highs[added]);
            nextInBucket[added] = buckets[bucket];
            buckets[bucket] = added++;
            attach(link);
        }
        return link;
    }

    void remove(int node) {
        for (int link : at(node)) {
            degrees[other(link, node)]--;
        }
        degrees[node] = 0;
        gone[node] = true;
    }

    /** What is left, at weight 1. The piece's edges are the numbers of links. */
    Piece rest(Job job) {
        int[] nodes = IntStream.range(0, gone.length).filter(u -> !gone[u]).toArray();
        int[] local = new int[gone.length];
        long ends = 0;
        for (int i = 0; i < nodes.length; i++) {
            local[nodes[i]] = i;
            ends += degrees[nodes[i]];
        }
        int[] links = new int[(int) (ends / 2)];
        int[] from = new int[links.length];
        int[] to = new int[links.length];
        for (int link = 0, row = 0; row < links.length; link++) {
            job.checkpoint(link);
            if (!gone[low(link)] && !gone[high(link)]) {
                from[row] = local[low(link)];
                to[row] = local[high(link)];
                links[row++] = link;
            }
        }
        double[] ones = new double[links.length];
        Arrays.fill(ones, 1);
        MergedGraph merged = MergedGraph.of(nodes.length, from, to, ones, links.length, job);
        int[] linkOfEdge = new int[links.length];
        for (int row = 0; row < links.length; row++) {
            linkOfEdge[merged.edgeOfRow()[row]] = links[row];
        }
        return new Piece(merged.graph(), nodes, linkOfEdge);
    }

    /** The graph of a {@link #rest}, with weights that are given per link. */
    static Graph weighted(Piece rest, double[] linkWeights) {
        double[] weights = new double[rest.edges().length];
        Arrays.setAll(weights, edge -> linkWeights[rest.edges()[edge]]);
        return rest.graph().withWeights(weights);
    }

    private void attach(int link) {
        push(low(link), link);
        push(high(link), link);
        degrees[low(link)]++;
        degrees[high(link)]++;
    }

    private void push(int node, int link) {
        nextAt(node, link)[link] = heads[node];
        heads[node] = link;
    }

    private int[] nextAt(int node, int link) {
        return low(link) == node ? nextAtLow : nextAtHigh;
    }

    private int low(int link) {
        return link < graph.edgeCount() ? graph.sources()[link] : lows[link - graph.edgeCount()];
    }

    private int high(int link) {
        return link < graph.edgeCount() ? graph.targets()[link] : highs[link - graph.edgeCount()];
    }

    private int bucket(int low, int high) {
        long mixed = ((long) low << 32 | high) * 0x9E3779B97F4A7C15L;
        return (int) ((mixed >>> 32) * buckets.length >>> 32);
    }
}
