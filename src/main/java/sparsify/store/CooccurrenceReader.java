package sparsify.store;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import sparsify.config.ConfigMap;
import sparsify.config.CooccurrenceKeys;
import sparsify.config.ListedMemberships;
import sparsify.config.Names;
import sparsify.config.Selection;
import sparsify.config.Weighting;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.job.MemoryPlan;
import sparsify.job.Reservation;
import sparsify.source.MemberPairs;
import sparsify.source.Memberships;
import sparsify.whole.CooccurrenceGraph;
import sparsify.whole.Extent;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** Reads memberships: the selected nodes' relationships to their groups, or the rows of a query. */
public record CooccurrenceReader(
        Selection selection, Optional<ListedMemberships> listed, CooccurrenceKeys keys, Weighting weighting)
        implements GraphReader {
    /** The rows while they grow, beside the graph that they are merged into. */
    private static final int BYTES_PER_ROW = 56;

    public static CooccurrenceReader from(ConfigMap config) {
        Optional<ListedMemberships> listed = ListedMemberships.from(config);
        return new CooccurrenceReader(
                listed.map(rows -> rows.selection(config)).orElseGet(() -> Selection.ofMembers(config)),
                listed,
                CooccurrenceKeys.from(config),
                listed.isPresent() ? Weighting.ofStrengthArguments(config) : Weighting.ofStrengths(config));
    }

    @Override
    public Input read(Scope scope, Purpose purpose) {
        RowsRead read = new RowsRead(scope, weighting);
        int members = scope.nodeCount();
        try (EdgeList rows = new EdgeList(scope.job(), Graph.MAX_EDGES, weighting.merging())) {
            int[] ranks = listed.isPresent() ? fromRows(listed.get(), read, rows) : fromStore(read, purpose, rows);
            rows.renumber(node -> node < members ? node : members + ranks[node - members]);
            return new Members(
                    read, rows.size(), rows.drain(members + ranks.length).graph());
        }
    }

    @Override
    public Counts count(Scope scope, Purpose purpose) {
        scope.requireWeights(weighting);
        Neighbours.Counts counts = listed.isPresent()
                ? ((Members) read(scope, purpose)).counts()
                : new Neighbours(scope, keys, purpose.forWriting()).count();
        long members = scope.nodeCount();
        Extent extent = keys.followsPairs()
                ? StreamedGraph.extent(
                        members,
                        Math.min(counts.pairs(), members * (members - 1) / 2),
                        MemberPairs.cost(members, members, counts.groups(), counts.relationships(), scope.job()))
                : CooccurrenceGraph.extent(members, counts.groups(), counts.relationships(), counts.pairs());
        long bytes = BYTES_PER_ROW * counts.relationships() + Scope.BYTES_PER_NODE * counts.groups();
        return new Counts(
                counts.relationships(), counts.pairs(), Optional.of(extent), MemoryPlan.of("memberships", bytes), 0);
    }

    /** Returns, for each group as it came, its place in an order that no order of the input changes. */
    private int[] fromStore(RowsRead read, Purpose purpose, EdgeList rows) {
        Neighbours neighbours = new Neighbours(read.scope, keys, purpose.forWriting());
        RowsRead.Taker taker = (relationship, member, group, weight, strength) -> {
            rows.add(member, read.scope.nodeCount() + group, strength);
            if (purpose.forWriting()) {
                read.add(Ids.of(relationship), weight);
            }
        };
        neighbours.scan((relationship, member, group) -> read.offer(relationship, member, group, group < 0, taker));
        return neighbours.ranks();
    }

    private int[] fromRows(ListedMemberships given, RowsRead read, EdgeList rows) {
        Scope scope = read.scope;
        NodeNumbers groups = new NodeNumbers("A group in memberships", scope.job());
        given.forEach((member, group, weight) -> {
            scope.job().checkpoint();
            if (member == null || group == null) {
                read.skipped.addNullNode();
            } else if (member.equals(group)) {
                read.skipped.addSelfLoop();
            } else {
                int number = groups.number(group);
                double strength = read.skipped.strengthOf(
                        weighting.parse(
                                weight,
                                () -> "The weight of " + Names.show(member) + " in the group " + Names.show(group)),
                        weighting);
                if (strength > 0) {
                    rows.add(scope.number(member, "A member"), scope.nodeCount() + number, strength);
                }
            }
        });
        return groups.sort();
    }

    private final class Members extends Input {
        private final RowsRead read;
        private final long rowCount;
        private final long merged;
        private final Memberships memberships;
        private final double[] totals;

        Members(RowsRead read, long rowCount, Graph strengths) {
            super(read.scope, Subgraph.BYTES_PER_RELATIONSHIP * rowCount);
            this.read = read;
            this.rowCount = rowCount;
            merged = rowCount - strengths.edgeCount();
            long bytes = Graph.bytes(strengths.nodeCount(), strengths.edgeCount());
            scope.job().keepHeap(bytes + 8L * strengths.nodeCount(), "reading");
            totals = strengths.degrees();
            Reservation working = scope.job().reserveHeap(2 * bytes + 8L * strengths.nodeCount(), "reading");
            try (working) {
                memberships = Memberships.of(strengths, scope.nodeCount(), keys.metric(), scope.job());
            }
        }

        @Override
        public long count() {
            return memberships.pairCount();
        }

        @Override
        public List<String> warnings(Optional<String> written) {
            List<String> warnings = read.skipped.warnings(merged, weighting);
            warnings.addAll(read.schema.onTypes("as memberships, also between two selected nodes"));
            warnings.addAll(read.schema.onWeights(written));
            if (memberships.graph().edgeCount() == 0) {
                warnings.add("No two selected nodes share a neighbour, so the graph is empty. " + likelyCause());
            } else if (graph().edgeCount(scope.job()) == 0) {
                warnings.add("No pair is above similarityCutoff, so the graph is empty. Lower it.");
            }
            return warnings;
        }

        @Override
        WholeGraph makeGraph() {
            return keys.followsPairs()
                    ? new StreamedGraph(new MemberPairs(memberships, totals, keys.metric(), keys.cutoff()))
                    : new CooccurrenceGraph(memberships);
        }

        @Override
        boolean lacksRelationships() {
            return listed.isEmpty() && rowCount + read.skipped.count() == 0;
        }

        @Override
        IntPredicate linked() {
            int[] starts = memberships.graph().firstEdges();
            return member -> starts[member + 1] > starts[member];
        }

        @Override
        public void requireUnchanged() {
            read.requireUnchanged();
        }

        Neighbours.Counts counts() {
            return new Neighbours.Counts(
                    rowCount + read.skipped.count(), memberships.graph().nodeCount() - scope.nodeCount(), count());
        }

        private String likelyCause() {
            if (listed.isPresent()) {
                return "No group in memberships has two members; check that each row has the member first.";
            }
            if (scope.nodeCount() < 2) {
                return "Fewer than two nodes are selected; check nodeLabels or nodes.";
            }
            if (rowCount == 0 && read.skipped.count() > 0) {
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
}
