package sparsify.answer;

import java.util.Optional;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.job.Reservation;
import sparsify.linalg.sparse.PassCost;
import sparsify.method.MemoryPlans;
import sparsify.source.EdgeCollector;
import sparsify.whole.Extent;
import sparsify.whole.ListedGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/**
 * A question about a whole graph, answered on that graph itself. The same graph and question give the same answer at
 * every concurrency. A stream with few edges is listed first.
 *
 * @param <T> the answer, whose heap is kept until the job ends
 */
public abstract class Answer<T> {
    /** @param heap what the work should stay within. It follows from the settings, and never from the load */
    public final T of(WholeGraph whole, long heap, Job job) {
        job.keepHeap(resultBytes(whole.nodeCount()), "the result");
        if (!(whole instanceof StreamedGraph stream)
                || stream.edgeCount(job) > mostListed(stream.extent(job), heap, job)) {
            return compute(whole, heap, job);
        }
        Graph graph = whole.list(job);
        long bytes = Graph.bytes(graph.nodeCount(), graph.edgeCount());
        Reservation memory = job.reserveHeap(bytes, "listing");
        try (memory) {
            return compute(new ListedGraph(graph), heap - bytes, job);
        }
    }

    /** For a graph in the heap. */
    public final MemoryPlan plan(long nodeCount, long edgeCount, long heap, Job job) {
        return withResult(nodeCount, work(nodeCount, edgeCount, Optional.empty(), heap, job));
    }

    /** For any other. With fewer edges than it may have, a stream is listed. */
    public final MemoryPlan plan(Extent extent, long heap, Job job) {
        long nodeCount = extent.nodeCount();
        MemoryPlan finding = MemoryPlan.of("finding components", extent.findingBytes());
        MemoryPlan byPasses = work(nodeCount, extent.edgeCount(), Optional.of(extent), heap, job);
        if (extent.passCost() == PassCost.CHEAP) {
            return withResult(nodeCount, byPasses);
        }
        long edgeCount = Math.min(extent.edgeCount(), mostListed(extent, heap, job));
        MemoryPlan listed = MemoryPlan.sum(
                "in the heap",
                MemoryPlan.of("listed pairs", EdgeCollector.BYTES_PER_EDGE * edgeCount + extent.findingBytes()),
                work(nodeCount, edgeCount, Optional.empty(), heap - Graph.bytes(nodeCount, edgeCount), job));
        return withResult(
                nodeCount,
                edgeCount == extent.edgeCount()
                        ? listed
                        : MemoryPlan.max("the whole graph", finding, listed, byPasses));
    }

    /** The most edges for which the work fits in the heap, at so many further bytes each. */
    public final int mostListed(long nodeCount, long bytesPerEdge, long heap, Job job) {
        return MemoryPlans.mostEdges(
                heap,
                edges ->
                        bytesPerEdge * edges + plan(nodeCount, edges, heap, job).bytes());
    }

    /** What the work takes outside the heap, beside the passes. */
    public long nativeBytes(long nodeCount, Job job) {
        return 0;
    }

    abstract T compute(WholeGraph whole, long heap, Job job);

    /** @param extent nothing for a graph in the heap */
    abstract MemoryPlan work(long nodeCount, long edgeCount, Optional<Extent> extent, long heap, Job job);

    abstract long resultBytes(long nodeCount);

    private long mostListed(Extent extent, long heap, Job job) {
        return Math.min(
                extent.worthListing(),
                mostListed(extent.nodeCount(), EdgeCollector.BYTES_PER_EDGE, heap - extent.findingBytes(), job));
    }

    private MemoryPlan withResult(long nodeCount, MemoryPlan work) {
        return MemoryPlan.sum("answering", MemoryPlan.of("the result", resultBytes(nodeCount)), work);
    }
}
