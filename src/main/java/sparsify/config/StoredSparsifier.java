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
        config.require(
                stored.type.isPresent() || GraphKind.from(config) == GraphKind.STORED,
                "sparseRelationshipType is missing. A computed graph has no relationships to hold new weights; name the type that its sparsifier was written as.");
        return stored;
    }
}
