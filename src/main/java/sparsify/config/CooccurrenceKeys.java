package sparsify.config;

import java.util.List;
import sparsify.source.Memberships;

/**
 * Which neighbours link the members of {@code sparsify.cooccurrence}, and how.
 *
 * @param viaLabels empty for all
 */
public record CooccurrenceKeys(List<String> viaLabels, Orientation orientation, Memberships.Metric metric) {
    private static final List<String> NO_SUMS = List.of("jaccard", "overlap");

    /** Which way a membership runs. */
    public enum Orientation {
        UNDIRECTED,
        /** From the member to the group. */
        NATURAL,
        REVERSE
    }

    public static CooccurrenceKeys from(ConfigMap config) {
        config.refuse(
                "metric",
                NO_SUMS,
                "That is no sum over shared neighbours, so its pairs would have to be listed. Use metric: 'cosine', which is much like it, or compute the pairs in a query and pass them to sparsify.aggregate.");
        boolean listed = config.has("memberships");
        return new CooccurrenceKeys(
                listed ? List.of() : Selection.names(config, "viaLabels"),
                listed ? Orientation.UNDIRECTED : config.keyword("orientation", Orientation.UNDIRECTED),
                config.keyword("metric", Memberships.Metric.COUNT));
    }
}
