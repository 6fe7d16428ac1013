package sparsify.procedure;

import java.util.Optional;
import java.util.stream.Stream;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.memory.GlobalMemoryGroupTracker;
import org.neo4j.memory.MemoryGroup;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.memory.MemoryPool;
import org.neo4j.memory.MemoryPools;

/**
 * The server's limits on the heap of transactions. They are read from its configuration, and not probed, so that the
 * answer does not depend on the load; SHOW SETTINGS would need a privilege, and a query for every group.
 */
final class MemoryLimits {
    /** A transaction draws on the pool in portions, and may have one in hand besides the one that was refused. */
    private static final int PORTIONS = 2;

    private MemoryLimits() {}

    /** The most that one transaction may hold on an idle server, or {@link Long#MAX_VALUE} without a limit. */
    static long ofTransaction(GraphDatabaseService database) {
        return part(database, Config.class).stream()
                .filter(config -> config.get(GraphDatabaseSettings.memory_tracking))
                .flatMap(config -> Stream.of(
                                GraphDatabaseSettings.memory_transaction_max_size,
                                GraphDatabaseSettings.memory_transaction_database_max_size,
                                GraphDatabaseSettings.memory_transaction_global_max_size)
                        .map(config::get))
                .filter(limit -> limit > 0)
                .reduce(Long.MAX_VALUE, Math::min);
    }

    /**
     * Whether a refusal would not have come on an idle server.
     *
     * @param neededBytes what the transaction holds, and what it asked for
     */
    static boolean isCausedByOthers(
            GraphDatabaseService database, MemoryLimitExceededException refusal, long neededBytes) {
        return refusal.status() == Status.General.MemoryPoolOutOfMemoryError
                && neededBytes <= ofTransaction(database) - PORTIONS * portion(database);
    }

    /**
     * The same where Neo4j itself asked for an amount that it does not tell. If the others hold next to nothing by now,
     * they are blamed only if the transaction could double, which is the most that a growing collection asks for.
     */
    static boolean mayBeCausedByOthers(
            GraphDatabaseService database, MemoryLimitExceededException refusal, long heldBytes) {
        long used = part(database, MemoryPools.class).stream()
                .flatMap(pools -> pools.getPools().stream())
                .filter(pool -> pool instanceof GlobalMemoryGroupTracker && pool.group() == MemoryGroup.TRANSACTION)
                .mapToLong(MemoryPool::totalUsed)
                .sum();
        boolean othersHoldSome = used - heldBytes > 2 * PORTIONS * portion(database);
        return isCausedByOthers(database, refusal, othersHoldSome ? heldBytes : 2 * heldBytes);
    }

    private static long portion(GraphDatabaseService database) {
        return part(database, Config.class)
                .map(config -> config.get(GraphDatabaseInternalSettings.initial_transaction_heap_grab_size))
                .orElse(0L);
    }

    private static <T> Optional<T> part(GraphDatabaseService database, Class<T> type) {
        return database instanceof GraphDatabaseAPI server
                ? Optional.of(server.getDependencyResolver().resolveDependency(type))
                : Optional.empty();
    }
}
