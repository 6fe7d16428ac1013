package sparsify.config;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import sparsify.job.SparsifyException;

/** The key {@code memberships}: rows of a member, a group and maybe a weight, as a query has collected them. */
public record ListedMemberships(List<?> rows) {
    private static final String FORM = "a list of [member, group] or [member, group, weight], such as collect([c, p])";

    static final Key<ListedMemberships> KEY = Key.of(
                    "memberships",
                    "Rows from a query, in place of the keys that select relationships. A member is a node, and a group is a node, a text or an integer.",
                    FORM,
                    value -> ConfigMap.as(List.class, value).map(ListedMemberships::new))
            .unshown();

    /** Told of a row. Any part may be null, as after an OPTIONAL MATCH. */
    @FunctionalInterface
    public interface Visitor {
        void visit(@Nullable Node member, @Nullable Object group, @Nullable Object weight);
    }

    public static Optional<ListedMemberships> from(ConfigMap config) {
        Optional<ListedMemberships> listed = config.find(KEY);
        for (Key<?> key : listed.isEmpty()
                ? List.<Key<?>>of()
                : List.of(
                        Selection.MEMBERSHIP_TYPES,
                        CooccurrenceKeys.VIA_LABELS,
                        CooccurrenceKeys.ORIENTATION,
                        Weighting.PROPERTY)) {
            config.exclude(
                    key,
                    "memberships stands in place of " + key.name()
                            + ". Let the query that collects them choose them and their weights.");
        }
        return listed;
    }

    /** A row without a weight has the weight 1. */
    public void forEach(Visitor visitor) {
        for (Object row : rows) {
            if (!(row instanceof List<?> parts) || parts.size() < 2 || parts.size() > 3) {
                throw SparsifyException.of("memberships holds %s, but it must be %s.", Names.show(row), FORM);
            }
            if (parts.get(0) != null && !(parts.get(0) instanceof Node)) {
                throw SparsifyException.of(
                        "memberships holds %s, but a member must be a node, and comes first. For pairs of other values, use sparsify.aggregate.",
                        Names.show(row));
            }
            visitor.visit((Node) parts.get(0), parts.get(1), parts.size() == 2 ? 1 : parts.get(2));
        }
    }

    /** The members, with the lone ones that {@code nodeLabels} or {@code nodes} add. */
    public Selection selection(ConfigMap config) {
        Selection added = Selection.ofNodes(config);
        if (added.hasAllNodes() && config.has(Selection.LABELS)) {
            return added;
        }
        if (added.hasAllNodes()) {
            config.hide(Selection.LABELS);
        }
        Set<Node> members = new LinkedHashSet<>(added.nodes().orElse(List.of()));
        forEach((member, group, weight) -> Optional.ofNullable(member).ifPresent(members::add));
        return new Selection(added.labels(), List.of(), Optional.of(List.copyOf(members)), Optional.empty());
    }
}
