package sparsify.store;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import sparsify.config.CooccurrenceKeys;
import sparsify.config.Names;
import sparsify.config.Weighting;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.report.Skipped;
import sparsify.source.Memberships;

/** The selected nodes' relationships to their groups, read into {@link Memberships}. */
public final class StoredMemberships implements Input {
    /** The rows while they grow, beside the graph that they are merged into. */
    public static final int BYTES_PER_RELATIONSHIP = 56;

    private final Scope scope;
    private final CooccurrenceKeys keys;
    private final Weighting weighting;
    private final RowsRead read;
    private final Skipped skipped;
    private final ObservedSchema schema;
    private final Memberships memberships;
    private final long rowCount;
    private final long merged;

    /** @param forWriting whether the rows are remembered, so that a write can see that they still hold */
    public StoredMemberships(Scope scope, CooccurrenceKeys keys, Weighting weighting, boolean forWriting) {
        this.scope = scope;
        this.keys = keys;
        this.weighting = weighting;
        Job job = scope.job();
        read = new RowsRead(scope, weighting);
        skipped = new Skipped();
        schema = new ObservedSchema(scope);
        Neighbours neighbours = new Neighbours(scope, keys);
        Graph strengths;
        try (EdgeList rows = new EdgeList(job, Graph.MAX_EDGES, weighting.merging())) {
            neighbours.scan((relationship, member, group) -> {
                if (group < 0) {
                    skipped.addSelfLoop();
                    return;
                }
                double weight = read.weightOf(relationship);
                schema.add(relationship, weight);
                double strength = skipped.strengthOf(weight, weighting);
                if (strength == 0) {
                    return;
                }
                rows.add(member, scope.nodeCount() + group, strength);
                if (forWriting) {
                    read.add(Ids.of(relationship), weight);
                }
            });
            rowCount = rows.size();
            int members = scope.nodeCount();
            int[] ranks = neighbours.ranks();
            rows.renumber(node -> node < members ? node : members + ranks[node - members]);
            strengths = rows.drain(members + ranks.length).graph();
        }
        merged = rowCount - strengths.edgeCount();
        long bytes = Graph.bytes(strengths.nodeCount(), strengths.edgeCount());
        job.keepHeap(bytes, "reading");
        Reservation working = job.reserveHeap(2 * bytes + 8L * strengths.nodeCount(), "reading");
        try (working) {
            memberships = Memberships.of(strengths, scope.nodeCount(), keys.metric(), job);
        }
    }

    public Memberships memberships() {
        return memberships;
    }

    @Override
    public Scope scope() {
        return scope;
    }

    /** All that were read, whether they counted or not. */
    public long relationshipCount() {
        return rowCount + skipped.count();
    }

    @Override
    public boolean lacksRelationships() {
        return relationshipCount() == 0;
    }

    @Override
    public void requireUnchanged() {
        read.requireUnchanged();
    }

    @Override
    public IntPredicate linked() {
        int[] starts = memberships.graph().firstEdges();
        return member -> starts[member + 1] > starts[member];
    }

    public List<String> warnings() {
        List<String> warnings = skipped.warnings(merged, weighting);
        warnings.addAll(schema.onTypes("as memberships, also between two selected nodes"));
        warnings.addAll(schema.onWeights(Optional.empty()));
        if (memberships.graph().edgeCount() == 0) {
            warnings.add("No two selected nodes share a neighbour, so the result is empty. " + likelyCause());
        }
        return warnings;
    }

    private String likelyCause() {
        if (scope.nodeCount() < 2) {
            return "Fewer than two nodes are selected; check nodeLabels or nodes.";
        }
        if (rowCount == 0 && skipped.count() > 0) {
            return "All of their relationships were skipped; see the other warnings.";
        }
        String found = rowCount == 0
                ? "They have no relationship that counts"
                : "Each neighbour that counts has only one of them";
        if (keys.orientation() != CooccurrenceKeys.Orientation.UNDIRECTED) {
            return found + " with orientation: '" + Names.keyword(keys.orientation())
                    + "'; try the other orientation, or leave it out.";
        }
        return found + "; check relationshipTypes" + (keys.viaLabels().isEmpty() ? "" : ", viaLabels")
                + " and that nodeLabels names the members, not their groups.";
    }
}
