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

    static final Key<String> TYPE_OF_PAIRS = Key.name(
            "writeRelationshipType",
            "Required for a write. The type of the new relationships, one for each kept pair.");

    private static final Key<String> TYPE = Key.name(
            "writeRelationshipType",
            "Stores the result as new relationships of this type. Without it, the kept relationships get writeProperty.");
    private static final Key<String> WEIGHTS_OF_PAIRS =
            Key.name("writeProperty", "The property that gets the new weights.").orElse(DEFAULT_PROPERTY);
    private static final Key<String> WEIGHTS = Key.name(
                    "writeProperty",
                    "The property that gets the new weights. The default holds only with writeRelationshipType.")
            .orElse(DEFAULT_PROPERTY);
    private static final Key<String> SCORES =
            Key.name("writeProperty", "Required. The property of the relationships that gets their values.");
    private static final Key<String> ORIGINAL = Key.name(
            "writeOriginalProperty", "With writeRelationshipType: a second property, for each pair's true weight.");
    private static final Key<Boolean> OVERWRITE =
            Key.flag("overwrite", "Replaces what the target holds. Without it, a target that holds data is refused.");
    private static final Key<OverwriteScope> SCOPE = Key.keyword(
            "overwriteScope",
            OverwriteScope.SELECTION,
            "With writeRelationshipType: whether the result replaces the type's relationships among the selected nodes, or all of them.");
    private static final Key<Boolean> REFRESH = Key.flag(
            "refresh",
            "Starts from the result that the target holds, and changes as little of it as the error allows. It needs no overwrite.");

    /** Which relationships of the type a result stands in place of. */
    public enum OverwriteScope {
        /** Those among the selected nodes. */
        SELECTION,
        TYPE
    }

    /** A property of the input, new relationships, or both. */
    public static WriteTarget from(ConfigMap config, Selection selection, Weighting weighting) {
        Optional<String> type = config.find(TYPE);
        if (type.isEmpty()) {
            config.require(
                    config.has(WEIGHTS),
                    "Nothing says where to write. Give writeProperty to store the weights on the relationships that are kept, or writeRelationshipType to store them as new relationships.");
            for (Key<?> key : List.of(SCOPE, ORIGINAL)) {
                config.exclude(
                        key,
                        "%s works only with writeRelationshipType. Add that, or leave %1$s out.".formatted(key.name()));
            }
            return property(config, WEIGHTS, weighting.property());
        }
        return newType(config, type.get(), WEIGHTS, selection);
    }

    private static WriteTarget newType(ConfigMap config, String name, Key<String> weights, Selection selection) {
        config.require(!name.equals("*"), "writeRelationshipType is '*', which stands for all types. Name a new type.");
        boolean isInput = selection.types().contains(name)
                || selection.relationships().stream()
                        .flatMap(List::stream)
                        .anyMatch(relationship -> relationship.getType().name().equals(name));
        config.require(
                !isInput,
                "writeRelationshipType " + Names.show(name)
                        + " is a type of the input, which is never written over. Name a new type, or leave this one out of the selection.");
        String property = config.get(weights);
        Optional<String> original = config.find(ORIGINAL);
        config.require(
                !original.equals(Optional.of(property)),
                "writeOriginalProperty " + Names.show(property)
                        + " is also the writeProperty, which holds the new weights. Name another property.");
        return new WriteTarget(property, Optional.of(name), config.get(OVERWRITE), config.get(SCOPE), original, false);
    }

    /** New relationships, for pairs that have none. */
    public static WriteTarget ofPairs(ConfigMap config, Selection selection) {
        Optional<String> type = config.find(TYPE_OF_PAIRS);
        config.require(
                type.isPresent(),
                "writeRelationshipType is missing. The pairs are stored as new relationships; name their type.");
        return newType(config, type.orElse(""), WEIGHTS_OF_PAIRS, selection);
    }

    /** A property of the input's relationships, for a value of each. */
    public static WriteTarget ofScores(ConfigMap config, Weighting weighting) {
        return property(config, SCORES, weighting.property());
    }

    /** A property of the input, which must not be the one that is read. */
    static WriteTarget property(ConfigMap config, Key<String> key, Optional<String> input) {
        Optional<String> property = config.find(key);
        config.require(property.isPresent(), "writeProperty is missing. Name the property to write to.");
        config.require(property.isEmpty() || !property.equals(input), overInput("writeProperty", property.orElse("")));
        return new WriteTarget(
                property.orElse(""),
                Optional.empty(),
                config.get(OVERWRITE),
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
        boolean asked = config.get(REFRESH);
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
        return config.has(WEIGHTS) || config.has(TYPE);
    }
}
