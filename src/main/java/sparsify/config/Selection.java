package sparsify.config;

import java.util.List;
import java.util.Optional;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/**
 * Which nodes and relationships a call reads.
 *
 * @param labels empty for all
 * @param types empty for all
 * @param nodes beside the labels, which then select nothing if they are empty
 * @param relationships in place of the labels and the types
 */
public record Selection(
        List<String> labels,
        List<String> types,
        Optional<List<Node>> nodes,
        Optional<List<Relationship>> relationships) {
    private static final String ALL = "*";

    public static Selection from(ConfigMap config) {
        Optional<List<Relationship>> relationships = config.get(
                "relationships",
                "a list of relationships, such as collect(r), without nulls",
                value -> ConfigMap.listOf(Relationship.class, value));
        if (relationships.isPresent()) {
            config.require(
                    !config.has("nodeLabels") && !config.has("nodes") && !config.has("relationshipTypes"),
                    "relationships stands in place of nodeLabels, nodes and relationshipTypes. Give either it or them.");
        }
        Selection ofNodes = ofNodes(config);
        return new Selection(ofNodes.labels, names(config, "relationshipTypes"), ofNodes.nodes, relationships);
    }

    /** A selection of nodes alone. */
    public static Selection ofNodes(ConfigMap config) {
        List<String> labels = names(config, "nodeLabels");
        Optional<List<Node>> nodes = config.get(
                "nodes",
                "a list of nodes, such as collect(n), without nulls",
                value -> ConfigMap.listOf(Node.class, value));
        if (nodes.isPresent()) {
            config.require(!config.has("nodeLabels"), "nodes stands in place of nodeLabels. Give only one of them.");
            config.hide("nodeLabels");
        }
        return new Selection(labels, List.of(), nodes, Optional.empty());
    }

    /** Nodes that must be named, and the types of their relationships to any other nodes. */
    public static Selection ofMembers(ConfigMap config) {
        config.require(
                config.has("nodeLabels") || config.has("nodes"),
                "Nothing says which nodes to link. Give their label as nodeLabels, such as 'Customer', list them in nodes, or give memberships.");
        Selection members = ofNodes(config);
        return new Selection(members.labels, names(config, "relationshipTypes"), members.nodes, Optional.empty());
    }

    /** Whether nothing narrows the nodes. */
    public boolean hasAllNodes() {
        return labels.isEmpty() && nodes.isEmpty() && relationships.isEmpty();
    }

    /** Whether nothing narrows the relationships among the nodes. */
    public boolean hasAllTypes() {
        return types.isEmpty() && relationships.isEmpty();
    }

    static List<String> names(ConfigMap config, String key) {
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
