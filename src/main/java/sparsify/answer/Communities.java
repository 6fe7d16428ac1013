package sparsify.answer;

import java.util.Arrays;
import java.util.Optional;
import sparsify.community.CommunitySearch;
import sparsify.community.Coverage;
import sparsify.community.StreamedLeiden;
import sparsify.engine.Effort;
import sparsify.graph.Labels;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;
import sparsify.whole.Extent;
import sparsify.whole.WholeGraph;

/**
 * Communities of high modularity, by the Leiden algorithm on the whole graph itself: no sparsifier takes part. Each is
 * connected, and a lone node is its own. Time follows the edges of a listed graph, the memberships of a co-occurrence
 * graph, and some tens of passes over a stream.
 */
public final class Communities extends Answer<Communities.Result> {
    private final CommunitySearch search;
    private final Optional<CommunityIds> seeds;

    /**
     * @param ids per node
     * @param sizes of the communities, ascending
     */
    public record Result(long[] ids, int[] sizes, double modularity, Coverage coverage) {}

    /** @param seeds the communities to start from, whose ids the result keeps */
    public Communities(double gamma, Optional<CommunityIds> seeds, Effort effort, long seed) {
        double patience = switch (effort) {
            case LOW -> 0.2;
            case NORMAL -> 1;
            case HIGH -> 4;
        };
        search = new CommunitySearch(gamma, seeds.map(CommunityIds::communities), patience, seed);
        this.seeds = seeds;
    }

    @Override
    Result compute(WholeGraph whole, long heap, Job job) {
        CommunitySearch.Found found = whole.communities(search, job);
        int[] communities = found.communities();
        int[] sizes = new int[Labels.count(communities)];
        Arrays.stream(communities).forEach(community -> sizes[community]++);
        Arrays.sort(sizes);
        long[] ids = seeds.map(known -> known.of(communities, job))
                .orElseGet(() -> Arrays.stream(communities).asLongStream().toArray());
        return new Result(ids, sizes, found.coverage().modularity(search.gamma()), found.coverage());
    }

    @Override
    MemoryPlan work(long nodeCount, long edgeCount, Optional<Extent> extent, long heap, Job job) {
        return MemoryPlan.of(
                "finding communities",
                extent.map(of -> of.passCost() == PassCost.CHEAP
                                ? search.groupBytes(nodeCount + of.groupCount(), of.passWork() / 2, job)
                                : of.openBytes(Rows.WIDTH) + StreamedLeiden.bytes(nodeCount, of.threads(), search, job))
                        .orElseGet(() -> search.listedBytes(nodeCount, edgeCount, job)));
    }

    @Override
    long resultBytes(long nodeCount) {
        return (seeds.isPresent() ? 64 : 16) * nodeCount;
    }
}
