package sparsify.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.neo4j.graphdb.Transaction;

/**
 * The GDS graphs that were projected in transactions that then did not commit. GDS's catalog knows no rollback, and a
 * transaction that has failed can run no query to drop its graph, so it is the retry that replaces it.
 */
final class UncommittedGraphs {
    /** A retry comes within seconds, so only the latest are remembered. */
    private static final int MOST = 1_000;

    private static final Map<Key, Attempt> ATTEMPTS = new LinkedHashMap<>();

    /** GDS keeps a catalog for each user and database. */
    record Key(String database, String user, String graphName) {}

    /**
     * @param call the procedure and its keys
     * @param rolledBack false if it is not known whether the commit failed
     */
    record Attempt(String call, Instant started, Instant ended, boolean rolledBack) {
        /** A graph that may have been committed gives way only to the very call that made it. */
        boolean givesWayTo(String otherCall) {
            return rolledBack || call.equals(otherCall);
        }

        /** Whether a graph with these times is this attempt's, and nobody has changed it since. */
        boolean left(Instant created, Instant modified) {
            return !created.isBefore(started.truncatedTo(ChronoUnit.MILLIS)) && !modified.isAfter(ended);
        }
    }

    private UncommittedGraphs() {}

    /** For a graph that has been made since {@code started}. */
    static void watch(Transaction transaction, Key key, String call, Instant started) {
        OwnTransaction.atEnd(transaction, ending -> {
            if (ending != OwnTransaction.Ending.COMMIT) {
                add(key, new Attempt(call, started, Instant.now(), ending == OwnTransaction.Ending.ROLLBACK));
            }
        });
    }

    static synchronized Optional<Attempt> find(Key key) {
        return Optional.ofNullable(ATTEMPTS.get(key));
    }

    private static synchronized void add(Key key, Attempt attempt) {
        ATTEMPTS.remove(key);
        ATTEMPTS.put(key, attempt);
        if (ATTEMPTS.size() > MOST) {
            ATTEMPTS.remove(ATTEMPTS.keySet().iterator().next());
        }
    }
}
