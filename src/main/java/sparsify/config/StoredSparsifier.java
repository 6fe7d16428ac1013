package sparsify.config;

import java.util.Optional;

/** Where {@code sparsify.verify} finds the graph that it measures. */
public record StoredSparsifier(Optional<String> property, Optional<String> type) {
    private static final Key<String> PROPERTY = Key.name(
            "sparseWeightProperty",
            "The property with the sparsifier's weights. Without a type, the sparsifier is the selected relationships that have it.");
    private static final Key<String> TYPE = Key.name(
            "sparseRelationshipType",
            "The type of the sparsifier's relationships, by default weighted by their property weight. A computed graph needs it.");

    public static StoredSparsifier from(ConfigMap config) {
        StoredSparsifier stored = new StoredSparsifier(config.find(PROPERTY), config.find(TYPE));
        config.require(
                stored.property.isPresent() || stored.type.isPresent(),
                "Nothing says which graph to measure. Give sparseWeightProperty, sparseRelationshipType or both.");
        config.require(
                stored.type.isPresent() || GraphKind.from(config) == GraphKind.STORED,
                "sparseRelationshipType is missing. A computed graph has no relationships to hold new weights; name the type that its sparsifier was written as.");
        return stored;
    }
}
