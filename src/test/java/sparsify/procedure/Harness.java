package sparsify.procedure;

import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import sparsify.testing.Client;

/** One in-process Neo4j on loopback for all procedure tests. */
final class Harness {
    static final String W = "relationshipWeightProperty: 'w'";
    static final String TRIANGLE = "[[0, 1, 1], [1, 2, 1], [2, 0, 1]]";

    private static final Neo4j NEO4J = start();
    private static final Client CLIENT = new Client(NEO4J.boltURI());

    private Harness() {}

    /** A client of the database, which is emptied first. */
    static Client empty() {
        CLIENT.clear();
        return CLIENT;
    }

    /** A part of the server itself, for what Cypher does not show. */
    static <T> T component(Class<T> type) {
        return ((GraphDatabaseAPI) NEO4J.defaultDatabaseService())
                .getDependencyResolver()
                .resolveDependency(type);
    }

    private static Neo4j start() {
        Neo4jBuilder builder = Neo4jBuilders.newInProcessBuilder()
                .withDisabledServer()
                .withConfig(GraphDatabaseSettings.udc_enabled, false)
                .withAggregationFunction(AggregateFunction.class);
        HelpProcedures.CLASSES.stream()
                .filter(type -> type != AggregateFunction.class)
                .forEach(builder::withProcedure);
        Neo4j neo4j = builder.build();
        Runtime.getRuntime().addShutdownHook(new Thread(neo4j::close));
        return neo4j;
    }

    /** Runs a test with one of the server's limits on memory set. */
    static void limited(long bytes, Setting<Long> setting, Runnable test) {
        Config config = component(Config.class);
        Long before = config.get(setting);
        config.setDynamic(setting, bytes, "test");
        try {
            test.run();
        } finally {
            config.setDynamic(setting, before, "test");
        }
    }
}
