package sparsify.config;

import java.util.List;
import java.util.Optional;

/**
 * Where a result is written.
 *
 * @param type the type of new relationships, or nothing to write on the input's own
 */
public record Target(String property, Optional<String> type, boolean overwrite) {
    /** The property of new relationships, unless another is named. */
    public static final String DEFAULT_PROPERTY = "weight";

    /** A property of the input, new relationships, or both. */
    public static Target from(ConfigMap config, Selection selection, Weighting weighting) {
        Optional<String> type = config.name("writeRelationshipType");
        if (type.isEmpty()) {
            config.require(
                    config.has("writeProperty"),
                    "Nothing says where to write. Give writeProperty to store the weights on the relationships that are kept, or writeRelationshipType to store them as new relationships.");
            return property(config, weighting.property());
        }
        return newType(config, type.get(), selection);
    }

    private static Target newType(ConfigMap config, String name, Selection selection) {
        config.require(!name.equals("*"), "writeRelationshipType is '*', which stands for all types. Name a new type.");
        boolean isInput = selection.types().contains(name)
                || selection.relationships().stream()
                        .flatMap(List::stream)
                        .anyMatch(relationship -> relationship.getType().name().equals(name));
        config.require(
                !isInput,
                "writeRelationshipType " + Names.show(name)
                        + " is a type of the input, which is never written over. Name a new type, or leave this one out of the selection.");
        String property =
                config.show("writeProperty", config.name("writeProperty").orElse(DEFAULT_PROPERTY));
        return new Target(property, Optional.of(name), config.flag("overwrite"));
    }

    /** New relationships, for pairs that have none. */
    public static Target ofPairs(ConfigMap config, Selection selection) {
        Optional<String> type = config.name("writeRelationshipType");
        config.require(
                type.isPresent(),
                "writeRelationshipType is missing. The pairs are stored as new relationships; name their type.");
        return newType(config, type.orElse(""), selection);
    }

    /** For a call that takes the config of a write of pairs and writes nothing. */
    public static Optional<Target> ofPairsIfGiven(ConfigMap config, Selection selection) {
        return isGiven(config) ? Optional.of(ofPairs(config, selection)) : Optional.empty();
    }

    /** A property of the input, which must not be the one that is read. */
    public static Target property(ConfigMap config, Optional<String> input) {
        Optional<String> property = config.name("writeProperty");
        config.require(property.isPresent(), "writeProperty is missing. Name the property to write to.");
        config.require(
                property.isEmpty() || !property.equals(input),
                "writeProperty " + Names.show(property.orElse(""))
                        + " holds the input, which is never written over. Name another property.");
        return new Target(property.orElse(""), Optional.empty(), config.flag("overwrite"));
    }

    /** For a call that takes the config of a write and writes nothing. */
    public static Optional<Target> ifGiven(ConfigMap config, Selection selection, Weighting weighting) {
        return isGiven(config) ? Optional.of(from(config, selection, weighting)) : Optional.empty();
    }

    /** The property, if it is written on the input's own relationships or nodes. */
    public Optional<String> propertyOfInput() {
        return type.isEmpty() ? Optional.of(property) : Optional.empty();
    }

    private static boolean isGiven(ConfigMap config) {
        return config.has("writeProperty") || config.has("writeRelationshipType");
    }
}
