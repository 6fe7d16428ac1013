package sparsify.community;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.source.EdgeStream;

/** For each node of a stream, the few neighbours that it would gain most modularity by joining. */
final class NearestPairs implements Serializable {
    static final int PER_NODE = 12;

    private static final long serialVersionUID = 1L;

    /** Equal gains are told apart by a hash, or every node would choose the same first neighbours. */
    private static final double JITTER = 1e-6 / Integer.MAX_VALUE;

    private final int[][] neighbours;

    /** Per node, in descending order. */
    private final double[][] gains;

    private final double[] least;

    private NearestPairs(int nodeCount) {
        neighbours = new int[nodeCount][PER_NODE];
        gains = new double[nodeCount][PER_NODE];
        least = new double[nodeCount];
    }

    /** In one pass. Each pair has its gain for a weight. */
    static Graph of(EdgeStream stream, double[] degrees, double gamma, Job job) {
        double price = gamma / Arrays.stream(degrees).sum();
        NearestPairs all = stream.total(
                (part, batches) -> {
                    NearestPairs nearest = new NearestPairs(degrees.length);
                    batches.forEach(batch -> nearest.offer(batch, degrees, price));
                    return nearest;
                },
                NearestPairs::merge,
                job);
        EdgeBuffer pairs = new EdgeBuffer(PER_NODE * degrees.length);
        for (int u = 0; u < degrees.length; u++) {
            for (int rank = 0; rank < PER_NODE && all.gains[u][rank] > 0; rank++) {
                pairs.add(u, all.neighbours[u][rank], all.gains[u][rank]);
            }
        }
        return EdgeBuffer.toGraph(degrees.length, List.of(pairs), Merging.MAX, job);
    }

    private void offer(EdgeBuffer batch, double[] degrees, double price) {
        for (int edge = 0; edge < batch.size(); edge++) {
            int u = batch.source(edge);
            int v = batch.target(edge);
            long hash = (u * 0x9E3779B97F4A7C15L ^ v) * 0xD6E8FEB86659FD93L;
            double gain = (batch.weight(edge) - price * degrees[u] * degrees[v]) * (1 + JITTER * (int) (hash >>> 32));
            offer(u, v, gain);
            offer(v, u, gain);
        }
    }

    private void offer(int u, int v, double gain) {
        if (gain > least[u]) {
            int rank = PER_NODE - 1;
            for (; rank > 0 && gains[u][rank - 1] < gain; rank--) {
                gains[u][rank] = gains[u][rank - 1];
                neighbours[u][rank] = neighbours[u][rank - 1];
            }
            gains[u][rank] = gain;
            neighbours[u][rank] = v;
            least[u] = gains[u][PER_NODE - 1];
        }
    }

    private NearestPairs merge(NearestPairs other) {
        for (int u = 0; u < least.length; u++) {
            for (int rank = 0; rank < PER_NODE; rank++) {
                offer(u, other.neighbours[u][rank], other.gains[u][rank]);
            }
        }
        return this;
    }
}
