package sparsify.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sparsify.job.Job;

/**
 * Renumbers a large piece so that near nodes get near numbers. Every pass reads the numbers of a node's neighbours, and
 * is several times as fast if they share the processor's cache.
 */
public final class Locality {
    /** The vectors of a ball of this many nodes, with their neighbours', fit in a processor's second cache. */
    private static final int BALL = 1_024;

    /** What is left between balls joins one of them if it is smaller than this. */
    private static final int FRAGMENT = 128;

    /** Up to this many nodes, any numbering fits in the caches well enough. */
    private static final int CACHED_NODES = 3_000;

    /** A new numbering must shorten the distance between an edge's ends by this many binary digits, on average. */
    private static final double LEAST_GAIN = 1;

    private static final int SAMPLED_EDGES = 4_096;

    private Locality() {}

    /** The most heap that {@link #renumbered} holds at one time, its result included. */
    public static long bytes(long nodeCount, long edgeCount) {
        return nodeCount <= CACHED_NODES
                ? 0
                : MergedGraph.bytes(nodeCount, edgeCount) + 12 * edgeCount + 32 * nodeCount;
    }

    /** The same piece, whose nodes and edges may no longer be in the whole graph's order. */
    public static Piece renumbered(Piece piece, Job job) {
        Graph graph = piece.graph();
        if (graph.nodeCount() <= CACHED_NODES) {
            return piece;
        }
        int[] numbers = numbers(balls(graph, job));
        if (meanDigits(graph, node -> node) - meanDigits(graph, node -> numbers[node]) < LEAST_GAIN) {
            return piece;
        }
        int[] from = new int[graph.edgeCount()];
        int[] to = new int[from.length];
        Arrays.setAll(from, edge -> numbers[graph.sources()[edge]]);
        Arrays.setAll(to, edge -> numbers[graph.targets()[edge]]);
        MergedGraph merged = MergedGraph.of(numbers.length, from, to, graph.weights(), from.length, job);
        return new Piece(merged.graph(), permuted(piece.nodes(), numbers), permuted(piece.edges(), merged.edgeOfRow()));
    }

    /** For each node, the first node of its ball. Balls grow breadth first, along the edges to higher nodes. */
    private static int[] balls(Graph graph, Job job) {
        int[] balls = new int[graph.nodeCount()];
        int[] queue = new int[balls.length];
        Arrays.fill(balls, -1);
        for (int seed = 0; seed < balls.length; seed++) {
            if (balls[seed] >= 0) {
                continue;
            }
            job.checkpoint();
            int beside = seed;
            int size = 1;
            balls[seed] = seed;
            queue[0] = seed;
            for (int head = 0; head < size && size < BALL; head++) {
                for (int edge = graph.firstEdges()[queue[head]]; edge < graph.firstEdges()[queue[head] + 1]; edge++) {
                    int v = graph.targets()[edge];
                    if (balls[v] < 0) {
                        balls[v] = seed;
                        queue[size++] = v;
                    } else if (beside == seed) {
                        beside = balls[v];
                    }
                }
            }
            for (int i = 0; i < size && size < FRAGMENT; i++) {
                balls[queue[i]] = beside;
            }
        }
        return balls;
    }

    /** Numbers the nodes ball by ball. */
    private static int[] numbers(int[] balls) {
        int[] next = new int[balls.length + 1];
        for (int ball : balls) {
            next[ball + 1]++;
        }
        for (int ball = 0; ball < balls.length; ball++) {
            next[ball + 1] += next[ball];
        }
        int[] numbers = new int[balls.length];
        for (int node = 0; node < numbers.length; node++) {
            numbers[node] = next[balls[node]]++;
        }
        return numbers;
    }

    private static double meanDigits(Graph graph, IntUnaryOperator number) {
        return IntStream.range(0, SAMPLED_EDGES)
                        .map(i -> (int) ((long) i * graph.edgeCount() / SAMPLED_EDGES))
                        .map(edge -> Math.abs(
                                number.applyAsInt(graph.sources()[edge]) - number.applyAsInt(graph.targets()[edge])))
                        .mapToDouble(distance -> Math.log(Math.max(BALL / 2, distance)) / Math.log(2))
                        .sum()
                / SAMPLED_EDGES;
    }

    private static int[] permuted(int[] values, int[] places) {
        int[] permuted = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            permuted[places[i]] = values[i];
        }
        return permuted;
    }
}
