package sparsify.config;

import java.util.List;
import java.util.Optional;

/**
 * Where a result is written.
 *
 * @param type the type of new relationships, or nothing to write on the input's own
 * @param originalProperty where new relationships also get their pair's true weight
 * @param refresh whether the result starts from the one that the target holds, and changes little of it
 */
public record WriteTarget(
        String property,
        Optional<String> type,
        boolean overwrite,
        OverwriteScope overwriteScope,
        Optional<String> originalProperty,
        boolean refresh) {
    /** The property of new relationships, unless another is named. */
    public static final String DEFAULT_PROPERTY = "weight";

    /** Which relationships of the type a result stands in place of. */
    public enum OverwriteScope {
        /** Those among the selected nodes. */
        SELECTION,
        TYPE
    }

    /** A property of the input, new relationships, or both. */
    public static WriteTarget from(ConfigMap config, Selection selection, Weighting weighting) {
        Optional<String> type = config.name("writeRelationshipType");
        if (type.isEmpty()) {
            config.require(
                    config.has("writeProperty"),
                    "Nothing says where to write. Give writeProperty to store the weights on the relationships that are kept, or writeRelationshipType to store them as new relationships.");
            for (String key : List.of("overwriteScope", "writeOriginalProperty")) {
                config.exclude(
                        key, key + " works only with writeRelationshipType. Add that, or leave " + key + " out.");
            }
            return property(config, weighting.property());
        }
        return newType(config, type.get(), selection);
    }

    private static WriteTarget newType(ConfigMap config, String name, Selection selection) {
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
        Optional<String> original = config.name("writeOriginalProperty");
        config.require(
                !original.equals(Optional.of(property)),
                "writeOriginalProperty " + Names.show(property)
                        + " is also the writeProperty, which holds the new weights. Name another property.");
        return new WriteTarget(
                property,
                Optional.of(name),
                config.flag("overwrite"),
                config.keyword("overwriteScope", OverwriteScope.SELECTION),
                original,
                false);
    }

    /** New relationships, for pairs that have none. */
    public static WriteTarget ofPairs(ConfigMap config, Selection selection) {
        Optional<String> type = config.name("writeRelationshipType");
        config.require(
                type.isPresent(),
                "writeRelationshipType is missing. The pairs are stored as new relationships; name their type.");
        return newType(config, type.orElse(""), selection);
    }

    /** A property of the input, which must not be the one that is read. */
    public static WriteTarget property(ConfigMap config, Optional<String> input) {
        Optional<String> property = config.name("writeProperty");
        config.require(property.isPresent(), "writeProperty is missing. Name the property to write to.");
        config.require(property.isEmpty() || !property.equals(input), overInput("writeProperty", property.orElse("")));
        return new WriteTarget(
                property.orElse(""),
                Optional.empty(),
                config.flag("overwrite"),
                OverwriteScope.SELECTION,
                Optional.empty(),
                false);
    }

    static String overInput(String key, String property) {
        return key + " " + Names.show(property)
                + " holds the input, which is never written over. Name another property.";
    }

    /** Reads the key {@code refresh}, for a procedure that has it. */
    public WriteTarget refreshable(ConfigMap config, GoalKeys goal) {
        boolean asked = config.flag("refresh");
        config.require(
                !asked || goal.theorem().isEmpty(),
                "refresh does not work with guarantee: 'theorem', whose result is one untouched draw. Leave one of them out.");
        return new WriteTarget(property, type, overwrite || asked, overwriteScope, originalProperty, asked);
    }

    /** The property, if it is written on the input's own relationships or nodes. */
    public Optional<String> propertyOfInput() {
        return type.isEmpty() ? Optional.of(property) : Optional.empty();
    }

    /** Whether a call that writes nothing has been given the config of a write. */
    public static boolean isGiven(ConfigMap config) {
        return config.has("writeProperty") || config.has("writeRelationshipType");
    }
}
