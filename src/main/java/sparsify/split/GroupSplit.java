package sparsify.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sparsify.graph.Decomposition;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SparsifyException;
import sparsify.source.CooccurrenceOperator;
import sparsify.source.Groups;
import sparsify.source.Memberships;

/**
 * The graph of some {@link Memberships}, cut into {@link Portion portions}. Each is the
 * graph of some of the groups, so they may share pairs. Those with few pairs are listed, all in one graph; the others
 * are connected and free of weak cuts, and are seen only through passes.
 */
public final class GroupSplit implements AutoCloseable {

    private final Memberships all;
    private final Predicate<Memberships> hasFewPairs;
    private final Job job;
    private final List<Portion> portions = new ArrayList<>();
    private final Reservation memory;

    public GroupSplit(Memberships all, Predicate<Memberships> hasFewPairs, Job job) {
        this.all = all;
        this.hasFewPairs = hasFewPairs;
        this.job = job;
        Graph graph = all.graph();
        long held = heldBytes(all.memberCount(), graph.nodeCount() - all.memberCount(), graph.edgeCount());
        Graph listed;
        Reservation working =
                job.reserveHeap(held + workingBytes(graph.nodeCount(), graph.edgeCount()), "finding components");
        try (working) {
            job.phase("finding components");
            double[] toList = new double[graph.edgeCount()];
            divide(Decomposition.components(graph, job), toList);
            listed = new Groups(new Memberships(graph.keeping(toList), all.memberCount()), job).list(job);
        }
        memory = job.reserveHeap(
                (portions.isEmpty() ? 0 : held) + Graph.bytes(listed.nodeCount(), listed.edgeCount()),
                "finding components");
        if (listed.edgeCount() > 0) {
            portions.add(
                    new Portion.Listed(IntStream.range(0, all.memberCount()).toArray(), () -> listed));
        }
    }

    /** The heap that the unlisted pieces hold. Where weak cuts part them, a member may be in a few. */
    public static long heldBytes(long memberCount, long groupCount, long membershipCount) {
        return Graph.bytes(memberCount + groupCount, membershipCount)
                + 2 * CooccurrenceOperator.bytes(memberCount, 0, 0)
                + CooccurrenceOperator.bytes(0, groupCount, membershipCount);
    }

    /** The further heap that is held while the pieces are found. */
    public static long workingBytes(long nodeCount, long membershipCount) {
        return Decomposition.bytes(nodeCount, membershipCount)
                + MergedGraph.bytes(nodeCount, membershipCount)
                + 48 * membershipCount;
    }

    public List<Portion> portions() {
        return portions;
    }

    @Override
    public void close() {
        memory.close();
    }

    /** @param toList takes the factors of the memberships whose pairs are to be listed */
    private void divide(List<Piece> components, double[] toList) {
        for (Piece component : components) {
            job.checkpoint();
            int[] members = Arrays.stream(component.nodes())
                    .filter(node -> node < all.memberCount())
                    .toArray();
            Memberships memberships = new Memberships(component.graph(), members.length);
            if (hasFewPairs.test(memberships)) {
                component.scatter(component.graph().weights(), toList);
            } else {
                for (Piece layer : keepOrLayer(memberships, members)) {
                    divide(
                            Decomposition.components(layer.graph(), job).stream()
                                    .map(piece -> piece.within(layer).within(component))
                                    .toList(),
                            toList);
                }
            }
        }
    }

    /**
     * Keeps a component that has no weak cut. Of any other, each group goes with the cluster of its anchor: what made a
     * cut weak were heavy groups on both of its sides, and they are then in different layers.
     */
    private List<Piece> keepOrLayer(Memberships memberships, int[] members) {
        Groups groups = new Groups(memberships, job);
        Graph stars = groups.stars(job);
        DisjointSets clusters = CooccurrenceOperator.strongClusters(stars, job);
        if (clusters.count() == 1) {
            CooccurrenceOperator graph = new CooccurrenceOperator(groups, stars, job);
            portions.add(new Portion.Unlisted(members, graph.passWork(), () -> graph));
            return List.of();
        }
        int[] labels = new int[memberships.graph().edgeCount()];
        Arrays.setAll(labels, membership -> clusters.find(groups.anchorOf(membership)));
        List<Piece> layers = Decomposition.byLabel(memberships.graph(), labels, members.length, job);
        if (layers.size() == 1) {
            throw SparsifyException.of(
                    "The weights span too many orders of magnitude: among %,d connected members, one has only pairs under 1e-30 of the heaviest, and rounding could make the bound untrue. Leave the faintest relationships out, or raise their weights.",
                    members.length);
        }
        return layers;
    }
}
