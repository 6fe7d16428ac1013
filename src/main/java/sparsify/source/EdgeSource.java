package sparsify.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * Any graph whose edges are offered only by going through them, as they may be too many for the heap. No pair comes
 * twice.
 */
public interface EdgeSource {
    int nodeCount();

    /** The share of itself by which a weight in a stream may differ from its definition. */
    default double rounding() {
        return 0;
    }

    /** The weight of each edge of another graph on the same nodes, or 0 where this has none. It may take a pass. */
    default double[] weights(Graph pairs, Job job) {
        int[] all = IntStream.range(0, nodeCount()).toArray();
        int[] starts = pairs.firstEdges();
        int[] targets = pairs.targets();
        EdgeCollector.Choice asked = (u, v) ->
                Arrays.binarySearch(targets, starts[Math.min(u, v)], starts[Math.min(u, v) + 1], Math.max(u, v)) >= 0;
        return pairs.plus(0, EdgeCollector.list(this, all, asked, job), 1).weights();
    }

    /** For a stream among so many of its nodes. */
    StreamCost cost(int nodeCount, Job job);

    /**
     * The edges among some nodes, which are numbered by their place. Only one stream is open at a time.
     *
     * @param scale a power of two that every weight is multiplied by
     * @param mostEdges at least the number of those edges, if many passes will follow; 0 for a single sweep
     */
    EdgeStream among(int[] nodes, double scale, long mostEdges, Job job);
}
