package sparsify.ownfile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import sparsify.files.EdgeFile;
import sparsify.files.MembershipFile;
import sparsify.testing.Client;

/** Memberships, stored as (:Node)-[:MEMBER_OF {weight}]->(:Group {name}). */
final class MembershipInput implements Input {
    static final Map<String, Object> SELECTION = Map.of(
            "graph", "cooccurrence",
            "nodeLabels", "Node",
            "relationshipTypes", "MEMBER_OF",
            "relationshipWeightProperty", "weight");

    private static final int TYPICAL_GROUPS = 3;

    private final Options options;
    private final MembershipFile file;
    private final EdgeFile rows;

    MembershipInput(Options options) {
        this.options = options;
        file = MembershipFile.read(options.input(), options.hints());
        rows = file.rows();
        Input.requireSigns(rows, options);
    }

    @Override
    public Contents contents() {
        return new Contents(
                file.members(),
                Map.of(),
                "%,d memberships of %,d members in %,d groups"
                        .formatted(
                                rows.weights().length,
                                file.members().size(),
                                file.groups().size()),
                rows.how(),
                rows.warnings(),
                rows.european(),
                (long) HEAP_PER_ROW * rows.weights().length
                        + (long) HEAP_PER_NODE * file.members().size());
    }

    @Override
    public String sparsifier() {
        return "cooccurrence";
    }

    @Override
    public String outOf(Record summary) {
        return "of %,d pairs (counted once per shared group)"
                .formatted(summary.get("pairCount").asLong());
    }

    @Override
    public void store(Client db, List<String> nodeIds) {
        List<String> groupIds = Input.inBatches(
                db,
                "CREATE (group:Group {name: row[0]}) RETURN elementId(group)",
                file.groups().size(),
                3,
                group -> List.of(file.groups().get(group)));
        Input.link(
                db,
                "MEMBER_OF",
                rows.weights().length,
                row -> List.of(
                        nodeIds.get(file.memberOf()[row]), groupIds.get(file.groupOf()[row]), rows.weights()[row]));
    }

    /** The groups in which the community has most memberships beyond its share of all. */
    @Override
    public String common(int[] nodes) {
        if (file.ofBaskets()) {
            return "";
        }
        BitSet inside = new BitSet();
        Arrays.stream(nodes).forEach(inside::set);
        double share = Arrays.stream(file.memberOf()).filter(inside::get).count() / (double) file.memberOf().length;
        double[] excess = new double[file.groups().size()];
        for (int row = 0; row < file.memberOf().length; row++) {
            excess[file.groupOf()[row]] += (inside.get(file.memberOf()[row]) ? 1 : 0) - share;
        }
        String groups = IntStream.range(0, excess.length)
                .filter(group -> excess[group] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(group -> -excess[group]))
                .limit(TYPICAL_GROUPS)
                .map(group -> Findings.shortened(file.groups().get(group)))
                .collect(Collectors.joining(", "));
        return groups.isEmpty() ? "" : "typical groups: " + groups;
    }

    @Override
    public List<String> advice(boolean faint) {
        return !faint || options.has("metric")
                ? List.of()
                : List.of(
                        "By default every shared group counts alike, so groups that most members are in make nearly all pairs alike. Try -Dmetric=newman, or -Dmetric=jaccard -Dcutoff=0.1.");
    }
}
