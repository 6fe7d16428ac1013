package sparsify.config;

import java.util.List;
import sparsify.source.Memberships;

/**
 * Which neighbours link the members of {@code sparsify.cooccurrence}, and how.
 *
 * @param viaLabels empty for all
 * @param cutoff a pair at or under it is no edge
 */
public record CooccurrenceKeys(
        List<String> viaLabels, Orientation orientation, Memberships.Metric metric, double cutoff) {
    static final Key<List<String>> VIA_LABELS = Key.names(
                    "viaLabels", "The labels of the neighbours that count as groups.")
            .orElse(Selection.EVERY_NAME);
    static final Key<Orientation> ORIENTATION = Key.keyword(
            "orientation",
            Orientation.UNDIRECTED,
            "Which relationships are memberships: 'natural' reads only those from a member to a group, and 'reverse' the others.");

    private static final Key<Memberships.Metric> METRIC = Key.keyword(
            "metric",
            Memberships.Metric.COUNT,
            "How shared groups make a pair's weight: 'count' counts them, 'cosine' damps members of many groups, 'newman' damps huge groups, and 'jaccard' is that of gds.nodeSimilarity.");
    private static final Key<Double> CUTOFF = Key.number(
                    "similarityCutoff",
                    "A pair whose weight is at or under this is no edge.",
                    "a finite number, 0 or more",
                    value -> value >= 0 && Double.isFinite(value))
            .orElse(0.0);

    /** Which way a membership runs. */
    public enum Orientation {
        UNDIRECTED,
        /** From the member to the group. */
        NATURAL,
        REVERSE
    }

    public static CooccurrenceKeys from(ConfigMap config) {
        boolean listed = config.has(ListedMemberships.KEY);
        return new CooccurrenceKeys(
                listed ? List.of() : Selection.names(config, VIA_LABELS),
                listed ? Orientation.UNDIRECTED : config.get(ORIENTATION),
                config.get(METRIC),
                config.get(CUTOFF));
    }

    /** Whether the pairs must be computed one by one, and are no sum over the groups. */
    public boolean followsPairs() {
        return cutoff > 0 || !metric.isSum();
    }
}
