package sparsify.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import sparsify.job.Job;

/**
 * An undirected graph with positive weights, without self-loops or parallel edges.
 *
 * <p>Nodes and edges are numbered from 0. An edge's source is its lower node, and edges are sorted by source and then
 * by target. The arrays are handed out without a copy, for the sake of inner loops: nobody may write to them.
 */
public final class Graph {
    /** The most edges that a graph can have, so that both directions of each fit in one array. */
    public static final int MAX_EDGES = 1_000_000_000;

    /** The most nodes, so that a few numbers for each fit in one array. */
    public static final int MAX_NODES = 500_000_000;

    private final int[] firstEdges;
    private final int[] sources;
    private final int[] targets;
    private final double[] weights;

    /** The lower node comes first. */
    @FunctionalInterface
    public interface PairFunction {
        double of(int source, int target);
    }

    /** Takes over arrays that are in order already; {@link MergedGraph} takes any others. */
    Graph(int nodeCount, int[] sources, int[] targets, double[] weights) {
        this(Labels.starts(sources, nodeCount), sources, targets, weights);
    }

    private Graph(int[] firstEdges, int[] sources, int[] targets, double[] weights) {
        this.firstEdges = firstEdges;
        this.sources = sources;
        this.targets = targets;
        this.weights = weights;
    }

    /** The heap that a graph of this size takes. */
    public static long bytes(long nodeCount, long edgeCount) {
        return 4 * nodeCount + 16 * edgeCount + 128;
    }

    public int nodeCount() {
        return firstEdges.length - 1;
    }

    public int edgeCount() {
        return weights.length;
    }

    public int[] sources() {
        return sources;
    }

    public int[] targets() {
        return targets;
    }

    public double[] weights() {
        return weights;
    }

    /** Node u is the source of the edges from {@code firstEdges()[u]} up to {@code firstEdges()[u + 1]}. */
    public int[] firstEdges() {
        return firstEdges;
    }

    /** The edge from a lower node to a higher one, or a negative number if there is none. */
    public int edge(int source, int target) {
        return Arrays.binarySearch(targets, firstEdges[source], firstEdges[source + 1], target);
    }

    /** The sum of the weights at each node. */
    public double[] degrees() {
        double[] degrees = new double[nodeCount()];
        for (int u = 0; u < degrees.length; u++) {
            double sum = 0;
            for (int edge = firstEdges[u]; edge < firstEdges[u + 1]; edge++) {
                sum += weights[edge];
                degrees[targets[edge]] += weights[edge];
            }
            degrees[u] += sum;
        }
        return degrees;
    }

    /** A value for each edge, from its two nodes. */
    public double[] perEdge(PairFunction function, Job job) {
        double[] values = new double[edgeCount()];
        job.forRanges(values.length, 1 << 12, (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                values[edge] = function.of(sources[edge], targets[edge]);
            }
        });
        return values;
    }

    /** The same edges, under the same numbers, with other weights. */
    public Graph withWeights(double[] newWeights) {
        return new Graph(firstEdges, sources, targets, newWeights);
    }

    /** The same nodes with only the edges whose new weight is positive, numbered afresh. */
    public Graph keeping(double[] newWeights) {
        int count = 0;
        for (double weight : newWeights) {
            count += weight > 0 ? 1 : 0;
        }
        int[] edges = new int[count];
        double[] keptWeights = new double[count];
        for (int edge = 0, kept = 0; kept < count; edge++) {
            if (newWeights[edge] > 0) {
                edges[kept] = edge;
                keptWeights[kept++] = newWeights[edge];
            }
        }
        return keeping(edges, keptWeights);
    }

    /** The same nodes with only the given edges, which ascend. The i-th of them gets the i-th weight. */
    public Graph keeping(int[] edges, double[] keptWeights) {
        int[] keptSources = new int[edges.length];
        int[] keptTargets = new int[edges.length];
        for (int i = 0; i < edges.length; i++) {
            keptSources[i] = sources[edges[i]];
            keptTargets[i] = targets[edges[i]];
        }
        return new Graph(nodeCount(), keptSources, keptTargets, keptWeights);
    }

    /** The graph between labels of its nodes, in which weights add up. A node of a negative label is left out. */
    public Graph relabelled(IntUnaryOperator labels, int labelCount, Job job) {
        try (EdgeList edges = new EdgeList(job, edgeCount(), Merging.SUM)) {
            for (int edge = 0; edge < edgeCount(); edge++) {
                job.checkpoint(edge);
                int u = labels.applyAsInt(sources[edge]);
                int v = labels.applyAsInt(targets[edge]);
                if ((u | v) >= 0 && u != v) {
                    edges.add(u, v, weights[edge]);
                }
            }
            Graph graph = edges.drain(labelCount).graph();
            job.keepHeap(bytes(labelCount, graph.edgeCount()), "finding components");
            return graph;
        }
    }

    /** With its first nodes in another order. Every edge must lead from one of them to one of the others. */
    public Graph withSourcesInOrder(int[] order, Job job) {
        int[] newSources = new int[edgeCount()];
        int[] newTargets = new int[edgeCount()];
        double[] newWeights = new double[edgeCount()];
        for (int place = 0, filled = 0; place < order.length; place++) {
            job.checkpoint(place);
            int first = firstEdges[order[place]];
            int count = firstEdges[order[place] + 1] - first;
            Arrays.fill(newSources, filled, filled + count, place);
            System.arraycopy(targets, first, newTargets, filled, count);
            System.arraycopy(weights, first, newWeights, filled, count);
            filled += count;
        }
        return new Graph(nodeCount(), newSources, newTargets, newWeights);
    }

    /** The same edges among more nodes. The new numbers of its own nodes must ascend with the old. */
    public Graph within(int nodeCount, IntUnaryOperator numbers) {
        return new Graph(
                nodeCount,
                Arrays.stream(sources).map(numbers).toArray(),
                Arrays.stream(targets).map(numbers).toArray(),
                weights);
    }

    /**
     * The edges of this graph and of another on the same nodes, at {@code scale} times their weight here plus {@code
     * otherScale} times their weight there. Such a sum may have weights that are zero or negative.
     */
    public Graph plus(double scale, Graph other, double otherScale) {
        int count = 0;
        for (int i = 0, j = 0; i < edgeCount() || j < other.edgeCount(); count++) {
            long here = pairAt(i);
            long there = other.pairAt(j);
            i += here <= there ? 1 : 0;
            j += there <= here ? 1 : 0;
        }
        boolean samePairs = Capacity.ofUnion(count) == edgeCount();
        int[] sumSources = samePairs ? sources : new int[count];
        int[] sumTargets = samePairs ? targets : new int[count];
        double[] sums = new double[count];
        for (int edge = 0, i = 0, j = 0; edge < count; edge++) {
            long pair = Math.min(pairAt(i), other.pairAt(j));
            if (!samePairs) {
                sumSources[edge] = (int) (pair >>> 32);
                sumTargets[edge] = (int) pair;
            }
            sums[edge] += pairAt(i) == pair ? scale * weights[i++] : 0;
            sums[edge] += other.pairAt(j) == pair ? otherScale * other.weights[j++] : 0;
        }
        return samePairs ? withWeights(sums) : new Graph(nodeCount(), sumSources, sumTargets, sums);
    }

    /** An edge's ends as one number that ascends with the edges, and is greatest past the last. */
    private long pairAt(int edge) {
        return edge < sources.length ? (long) sources[edge] << 32 | targets[edge] : Long.MAX_VALUE;
    }
}
