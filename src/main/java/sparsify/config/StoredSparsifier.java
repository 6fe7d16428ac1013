package sparsify.config;

import java.util.Optional;

/** Where {@code sparsify.verify} finds the graph that it measures. */
public record StoredSparsifier(Optional<String> property, Optional<String> type) {
    public static StoredSparsifier from(ConfigMap config) {
        StoredSparsifier stored =
                new StoredSparsifier(config.name("sparseWeightProperty"), config.name("sparseRelationshipType"));
        config.require(
                stored.property.isPresent() || stored.type.isPresent(),
                "Nothing says which graph to measure. Give sparseWeightProperty, sparseRelationshipType or both.");
        return stored;
    }
}
