package sparsify.procedure;

import java.util.stream.Stream;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * The server's limits on the heap of transactions. They are read from its configuration, and not probed, so that the
 * answer does not depend on the load; SHOW SETTINGS would need a privilege, and a query for every group.
 */
final class MemoryLimits {
    private MemoryLimits() {}

    /** The most that one transaction may hold on an idle server, or {@link Long#MAX_VALUE} without a limit. */
    static long ofTransaction(GraphDatabaseService database) {
        if (!(database instanceof GraphDatabaseAPI server)) {
            return Long.MAX_VALUE;
        }
        Config config = server.getDependencyResolver().resolveDependency(Config.class);
        return Stream.of(
                        GraphDatabaseSettings.memory_transaction_max_size,
                        GraphDatabaseSettings.memory_transaction_database_max_size,
                        GraphDatabaseSettings.memory_transaction_global_max_size)
                .mapToLong(config::get)
                .filter(limit -> limit > 0 && config.get(GraphDatabaseSettings.memory_tracking))
                .min()
                .orElse(Long.MAX_VALUE);
    }
}
