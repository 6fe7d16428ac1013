package sparsify.whole;

import java.util.ArrayList;
import java.util.Arrays;
import sparsify.community.CommunitySearch;
import sparsify.community.Coverage;
import sparsify.graph.Decomposition;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;
import sparsify.job.Job;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;
import sparsify.source.CooccurrenceOperator;
import sparsify.source.GraphOperator;
import sparsify.source.Groups;
import sparsify.source.Memberships;

/**
 * The whole graph that some {@link Memberships} imply. Only listing takes time that follows the pairs. Its partition
 * lists the components that have few pairs, or no more than a result may keep.
 */
public record CooccurrenceGraph(Memberships memberships) implements WholeGraph {
    /** Listing is quicker than passes at up to this many pairs per membership. */
    private static final int FEW_PAIRS = 2;

    /** A small graph is listed at this many too: it then gets the exact certificate, and many run side by side. */
    private static final int FEW_PAIRS_IF_SMALL = 16;

    private static final int SMALL = 1_500;

    public static Extent extent(long memberCount, long groupCount, long membershipCount, long pairCount) {
        long nodeCount = memberCount + groupCount;
        // The groups, and their means in two products. Where weak cuts part the graph, a member may be in a few parts.
        long held = Graph.bytes(nodeCount, membershipCount)
                + 36 * membershipCount
                + 36 * groupCount
                + 2 * Rows.bytes(groupCount)
                + 80 * memberCount;
        long finding = held
                + Decomposition.bytes(nodeCount, membershipCount)
                + MergedGraph.bytes(nodeCount, membershipCount)
                + 48 * membershipCount;
        long worthListing = (memberCount <= SMALL ? FEW_PAIRS_IF_SMALL : FEW_PAIRS) * membershipCount;
        // The time of listing follows the pairs, however few of them differ.
        return new Extent(
                memberCount,
                Math.min(pairCount, memberCount * (memberCount - 1) / 2),
                PassCost.CHEAP,
                2 * membershipCount,
                pairCount <= worthListing ? worthListing : 0,
                finding,
                held,
                0,
                0,
                1,
                groupCount);
    }

    static Extent extent(Memberships some) {
        return extent(
                some.memberCount(),
                some.graph().nodeCount() - some.memberCount(),
                some.graph().edgeCount(),
                some.pairCount());
    }

    @Override
    public int nodeCount() {
        return memberships.memberCount();
    }

    @Override
    public long edgeCount(Job job) {
        return memberships.mostEdges();
    }

    @Override
    public DisjointSets components(Job job) {
        Graph graph = memberships.graph();
        DisjointSets components = new DisjointSets(nodeCount());
        int[] firstMembers = new int[graph.nodeCount()];
        Arrays.fill(firstMembers, -1);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            job.checkpoint(edge);
            int group = graph.targets()[edge];
            firstMembers[group] = firstMembers[group] < 0 ? graph.sources()[edge] : firstMembers[group];
            components.union(firstMembers[group], graph.sources()[edge]);
        }
        return components;
    }

    @Override
    public GraphOperator operator(Job job) {
        Extent extent = extent(memberships);
        job.keepHeap(extent.heldBytes(), "finding degrees");
        return job.withHeap(extent.findingBytes() - extent.heldBytes(), "sorting memberships", () -> {
            Groups groups = new Groups(memberships, job);
            return new CooccurrenceOperator(groups, groups.stars(job), job);
        });
    }

    @Override
    public double[] weights(Graph pairs, Job job) {
        return pairs.perEdge(memberships::weight, job);
    }

    @Override
    public WholeGraph contracted(int[] labels, int labelCount, Job job) {
        return new CooccurrenceGraph(memberships.relabelled(member -> labels[member], labelCount, job));
    }

    @Override
    public Coverage coverage(int[] labels, Job job) {
        return Coverage.of(memberships, labels, job);
    }

    @Override
    public CommunitySearch.Found communities(CommunitySearch search, Job job) {
        return search.of(memberships, job);
    }

    @Override
    public Graph list(Job job) {
        return job.withHeap(extent(memberships).heldBytes(), "listing", () -> new Groups(memberships, job).list(job));
    }

    @Override
    public Partition partition(Partition.Rules rules, Job job) {
        return new GroupPartition(memberships, rules, new ArrayList<>(), job).find();
    }
}
