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

    static final List<String> EVERY_NAME = List.of(ALL);

    static final Key<List<String>> LABELS =
            Key.names("nodeLabels", "The labels of the nodes to read.").orElse(EVERY_NAME);
    static final Key<List<String>> MEMBERSHIP_TYPES = Key.names(
                    "relationshipTypes", "The types of the relationships between members and their groups.")
            .orElse(EVERY_NAME);

    private static final Key<List<String>> MEMBER_LABELS = Key.names(
            "nodeLabels", "The labels of the members, which are the nodes to link. Give this, nodes or memberships.");
    private static final Key<List<String>> TYPES = Key.names(
                    "relationshipTypes", "The types of the relationships to read. Their direction is ignored.")
            .orElse(EVERY_NAME);
    private static final Key<List<Node>> NODES = Key.of(
                    "nodes",
                    "The nodes to read, in place of nodeLabels.",
                    "a list of nodes, such as collect(n), without nulls",
                    value -> ConfigMap.listOf(Node.class, value))
            .unshown();
    private static final Key<List<Relationship>> RELATIONSHIPS = Key.of(
                    "relationships",
                    "The relationships to read, in place of nodeLabels, nodes and relationshipTypes.",
                    "a list of relationships, such as collect(r), without nulls",
                    value -> ConfigMap.listOf(Relationship.class, value))
            .unshown();

    public static Selection from(ConfigMap config) {
        Optional<List<Relationship>> relationships = config.find(RELATIONSHIPS);
        if (relationships.isPresent()) {
            config.require(
                    !config.has(LABELS) && !config.has(NODES) && !config.has(TYPES),
                    "relationships stands in place of nodeLabels, nodes and relationshipTypes. Give either it or them.");
        }
        Selection ofNodes = ofNodes(config);
        return new Selection(ofNodes.labels, names(config, TYPES), ofNodes.nodes, relationships);
    }

    /** A selection of nodes alone. */
    public static Selection ofNodes(ConfigMap config) {
        return ofNodes(config, LABELS);
    }

    private static Selection ofNodes(ConfigMap config, Key<List<String>> labelKey) {
        List<String> labels = names(config, labelKey);
        Optional<List<Node>> nodes = config.find(NODES);
        if (nodes.isPresent()) {
            config.require(!config.has(LABELS), "nodes stands in place of nodeLabels. Give only one of them.");
            config.hide(LABELS);
        }
        return new Selection(labels, List.of(), nodes, Optional.empty());
    }

    /** Nodes that must be named, and the types of their relationships to any other nodes. */
    public static Selection ofMembers(ConfigMap config) {
        config.require(
                config.has(LABELS) || config.has(NODES),
                "Nothing says which nodes to link. Give their label as nodeLabels, such as 'Customer', list them in nodes, or give memberships.");
        Selection members = ofNodes(config, MEMBER_LABELS);
        return new Selection(members.labels, names(config, MEMBERSHIP_TYPES), members.nodes, Optional.empty());
    }

    /** Whether nothing narrows the nodes. */
    public boolean hasAllNodes() {
        return labels.isEmpty() && nodes.isEmpty() && relationships.isEmpty();
    }

    /** Whether nothing narrows the relationships among the nodes. */
    public boolean hasAllTypes() {
        return types.isEmpty() && relationships.isEmpty();
    }

    static List<String> names(ConfigMap config, Key<List<String>> key) {
        List<String> names = config.show(key, config.find(key).orElse(EVERY_NAME));
        return names.contains(ALL) ? List.of() : names.stream().distinct().toList();
    }
}
