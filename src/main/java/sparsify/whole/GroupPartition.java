package sparsify.whole;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.graph.Decomposition;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SparsifyException;
import sparsify.source.CooccurrenceOperator;
import sparsify.source.Groups;
import sparsify.source.Memberships;

/**
 * Parts a {@link CooccurrenceGraph} by its groups, so that parts may share pairs. Those with few pairs are listed, all
 * in one graph.
 *
 * @param implicit takes the other parts as they are found
 */
record GroupPartition(Memberships all, Partition.Rules rules, List<Partition.Implicit> implicit, Job job) {
    /** The vectors of fewer members stay in the cache in any order. */
    private static final int ORDERED_FROM = 10_000;

    Partition find() {
        Extent extent = CooccurrenceGraph.extent(all);
        Graph listed;
        Reservation working = job.reserveHeap(extent.findingBytes(), "finding components");
        try (working) {
            job.phase("finding components");
            double[] toList = new double[all.graph().edgeCount()];
            divide(Decomposition.components(all.graph(), job), toList);
            listed = new Groups(new Memberships(all.graph().keeping(toList), all.memberCount()), job).list(job);
        }
        return Partition.of(
                listed, implicit, Bounds.IDENTICAL, implicit.isEmpty() ? 0 : extent.heldBytes(), rules, job);
    }

    /** @param toList takes the factors of the memberships whose pairs are to be listed */
    private void divide(List<Piece> components, double[] toList) {
        for (Piece component : components) {
            job.checkpoint();
            int[] members = Arrays.stream(component.nodes())
                    .filter(node -> node < all.memberCount())
                    .toArray();
            Memberships memberships = new Memberships(component.graph(), members.length);
            Extent extent = CooccurrenceGraph.extent(memberships);
            if (extent.edgeCount() <= rules.mostListed(members.length, extent.worthListing())) {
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
        boolean ordered = members.length >= ORDERED_FROM;
        int[] order = ordered
                ? memberships.localOrder(job)
                : IntStream.range(0, members.length).toArray();
        Groups groups = new Groups(ordered ? memberships.inOrder(order, job) : memberships, job);
        Graph stars = groups.stars(job);
        DisjointSets clusters = CooccurrenceOperator.strongClusters(stars, job);
        if (clusters.count() == 1) {
            CooccurrenceOperator graph = new CooccurrenceOperator(groups, stars, job);
            implicit.add(new Partition.Implicit(
                    Arrays.stream(order).map(member -> members[member]).toArray(),
                    CooccurrenceGraph.extent(memberships),
                    () -> graph));
            return List.of();
        }
        int[] labels = new int[memberships.graph().edgeCount()];
        Arrays.setAll(
                labels,
                membership -> clusters.find(groups.anchorOf(memberships.graph().targets()[membership])));
        List<Piece> layers = Decomposition.byLabel(memberships.graph(), labels, members.length, job);
        if (layers.size() == 1) {
            throw SparsifyException.of(
                    "The weights span too many orders of magnitude: among %,d connected members, one has only pairs under 1e-30 of the heaviest, and rounding could make the bound untrue. Leave the faintest relationships out, or raise their weights.",
                    members.length);
        }
        return layers;
    }
}
