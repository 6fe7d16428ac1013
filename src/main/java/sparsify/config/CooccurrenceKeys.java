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

    /** Which way a membership runs. */
    public enum Orientation {
        UNDIRECTED,
        /** From the member to the group. */
        NATURAL,
        REVERSE
    }

    public static CooccurrenceKeys from(ConfigMap config) {

        boolean listed = config.has("memberships");
        return new CooccurrenceKeys(
                listed ? List.of() : Selection.names(config, "viaLabels"),
                listed ? Orientation.UNDIRECTED : config.keyword("orientation", Orientation.UNDIRECTED),
                config.keyword("metric", Memberships.Metric.COUNT),
                config.show(
                        "similarityCutoff",
                        config.number(
                                        "similarityCutoff",
                                        "a finite number, 0 or more",
                                        value -> value >= 0 && Double.isFinite(value))
                                .orElse(0.0)));
    }

    /** Whether every pair must be computed in each pass. */
    public boolean followsPairs() {
        return cutoff > 0 || !metric.isSum();
    }
}
