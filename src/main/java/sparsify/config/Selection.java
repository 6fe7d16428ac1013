package sparsify.config;

import java.util.List;
import java.util.Optional;
import org.neo4j.graphdb.Relationship;

/**
 * Which nodes and relationships a call reads.
 *
 * @param labels empty for all
 * @param types empty for all
 * @param relationships in place of the labels and the types
 */
public record Selection(List<String> labels, List<String> types, Optional<List<Relationship>> relationships) {
    private static final String ALL = "*";

    public static Selection from(ConfigMap config) {
        Optional<List<Relationship>> relationships = config.get(
                "relationships",
                "a list of relationships, such as collect(r), without nulls",
                value -> ConfigMap.listOf(Relationship.class, value));
        if (relationships.isPresent()) {
            config.require(
                    !config.has("nodeLabels") && !config.has("relationshipTypes"),
                    "relationships stands in place of nodeLabels and relationshipTypes. Give either it or them.");
        }
        return new Selection(names(config, "nodeLabels"), names(config, "relationshipTypes"), relationships);
    }

    /** A selection of nodes alone. */
    public static Selection ofNodes(ConfigMap config) {
        return new Selection(names(config, "nodeLabels"), List.of(), Optional.empty());
    }

    private static List<String> names(ConfigMap config, String key) {
        List<String> names = config.get(
                        key,
                        "a name, a list of one or more names, or '*' for all",
                        value -> ConfigMap.listOf(String.class, value instanceof String ? List.of(value) : value)
                                .filter(list -> !list.isEmpty()))
                .orElse(List.of(ALL));
        config.show(key, names);
        return names.contains(ALL) ? List.of() : names.stream().distinct().toList();
    }
}
