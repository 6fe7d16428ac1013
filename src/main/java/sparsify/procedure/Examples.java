package sparsify.procedure;

import java.util.Locale;

/** The examples of {@code sparsify.help}, on the data of cypher/sample-graph.cypher. No two write to one target. */
final class Examples {
    private static final String STORED =
            "nodeLabels: 'Item', relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score'";

    /** One group of the items, for what is slow on all of them. */
    private static final String FEW = STORED.replace("Item", "West");

    private static final String PURCHASES = "nodeLabels: 'Customer', relationshipTypes: 'BOUGHT'";
    private static final String POSITIONS = "nodeLabels: 'Item', nodeProperty: 'position'";
    private static final String NEAR = POSITIONS + ", metric: 'gaussian', bandwidth: 0.8";

    private Examples() {}

    /** @param name that of a procedure or a function, in full */
    static String of(String name) {
        String[] parts = name.split("\\.", -1);
        Example example = new Example(name, parts.length > 2 ? parts[2] : "stream");
        String kept = "source, target, weight";
        String thin = "writeRelationshipType: 'BY_" + parts[1].toUpperCase(Locale.ROOT) + "'";
        return switch (parts[1]) {
            case "resistance", "connectivity", "uniform" -> example.of(STORED + ", eps: 0.3", kept, thin);
            case "bss" -> example.of(FEW + ", eps: 0.5", kept, thin);
            case "cooccurrence" -> example.of(PURCHASES + ", eps: 0.3", kept, "writeRelationshipType: 'BUYS_LIKE'");
            case "similarity" -> example.of(NEAR + ", eps: 0.3", kept, "writeRelationshipType: 'NEAR'");
            case "communities" ->
                example.of("graph: 'cooccurrence', " + PURCHASES, "node, communityId", "writeProperty: 'segment'");
            case "spectralEmbedding" ->
                example.of(STORED + ", embeddingDimension: 2", "node, embedding", "writeProperty: 'coordinates'");
            case "propagateLabels" ->
                example.of(
                        "graph: 'similarity', " + NEAR + ", seedProperty: 'known'",
                        "node, label, score",
                        "writeProperty: 'predicted'");
            case "leverage" -> example.of(STORED, "source, target, leverage", "writeProperty: 'leverage'");
            case "edgeConnectivity" -> example.of(FEW, "source, target, connectivity", "writeProperty: 'connectivity'");
            case "vectors" -> example.of(POSITIONS + ", eps: 0.1", "node, weight", "writeProperty: 'sampleWeight'");
            case "spanningTree" -> example.rows(STORED, "source, relationship, target");
            case "minCut", "tradeoff" -> example.call(FEW);
            case "verify" -> """
                    CALL sparsify.resistance.write({%s, writeProperty: 'thinScore', overwrite: true}) YIELD keptCount
                    CALL sparsify.verify({%1$s, sparseWeightProperty: 'thinScore'}) YIELD measuredEps, worstCutEps
                    RETURN keptCount, measuredEps, worstCutEps""".formatted(STORED);
            case "resistanceDistance" -> """
                    MATCH (a:Item {id: 0}), (b:Item {id: 1})
                    CALL sparsify.resistanceDistance([[a, b]], {%s}) YIELD resistance, commuteTime
                    RETURN resistance, commuteTime""".formatted(STORED);
            case "aggregate" -> """
                    MATCH (a:Item)-[r:SIMILAR]->(b:Item) WHERE r.score > 0.1
                    WITH sparsify.aggregate(a.id, b.id, r.score, {eps: 0.3}) AS result
                    RETURN result.keptCount, result.measuredEps, result.edges[..10]""";
            case "info" -> "CALL sparsify.info()";
            case "help" -> """
                    CALL sparsify.help('communities.write') YIELD keys
                    UNWIND keys AS key
                    RETURN key.name, key.default, key.description""";
            default -> throw new IllegalArgumentException(name + " has no example.");
        };
    }

    private record Example(String name, String mode) {
        /**
         * @param columns some of those of the stream
         * @param target the keys that a write adds
         */
        String of(String config, String columns, String target) {
            return switch (mode) {
                case "stream" -> rows(config, columns);
                case "write" -> call(config + ", " + target);
                case "project" -> "CALL %s('%s', {%s})".formatted(name, name.split("\\.", -1)[1], config);
                default -> call(config);
            };
        }

        String rows(String config, String columns) {
            return call(config) + "\nYIELD " + columns + "\nRETURN " + columns + " LIMIT 10";
        }

        String call(String config) {
            return "CALL " + name + "({" + config + "})";
        }
    }
}
