package sparsify.server;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import sparsify.testing.Client;

/** Watching calls from outside, as an operator does. */
public final class Transactions {
    static final String OUTDATED = "Neo.TransientError.Transaction.Outdated";

    private Transactions() {}

    /** Runs work on a thread of its own. */
    public static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }

    /** Waits until SHOW TRANSACTIONS has a call whose status matches, and returns its id. */
    public static String awaitStatus(Client db, String pattern, CompletableFuture<?> call) {
        AtomicReference<String> id = new AtomicReference<>();
        Processes.await("a call shows " + pattern, () -> {
            if (call.isDone()) {
                throw new IllegalStateException("The call ended before it showed " + pattern + ": " + call.join());
            }
            List<Record> found = db.run(
                    "SHOW TRANSACTIONS YIELD transactionId, statusDetails WHERE statusDetails =~ $pattern RETURN transactionId",
                    Map.of("pattern", pattern));
            found.forEach(row -> id.set(row.get(0).asString()));
            return !found.isEmpty();
        });
        return id.get();
    }

    public static void terminate(Client db, String id) {
        db.run("TERMINATE TRANSACTION $id", Map.of("id", id));
    }

    /**
     * What a call gives that waits for a change, which is then committed. A change to a relationship must lock
     * both of its nodes at once: Neo4j locks them at the commit, and would deadlock with a call that holds one.
     */
    public static <T> T behind(Client db, String change, Supplier<T> call) {
        try (Session session = db.session();
                Transaction other = session.beginTransaction()) {
            other.run(change).consume();
            CompletableFuture<T> result = inBackground(call);
            awaitBlocked(db);
            other.commit();
            return result.join();
        }
    }

    /** The refusal of a write whose input is changed after it was read. */
    public static String outdated(Client db, String change, String write) {
        return behind(db, change, () -> db.refusal(write, OUTDATED));
    }

    /** Waits until some transaction waits for a lock. */
    public static void awaitBlocked(Client db) {
        Processes.await(
                "a call is blocked",
                () -> !db.run("SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked'")
                        .isEmpty());
    }

    /** The names of the server's threads that run the plugin's code. */
    static List<String> threadsInPlugin(Server server) {
        return threads(server).stream()
                .filter(thread -> thread.contains("at sparsify."))
                .toList();
    }

    /** Each thread's name and stack. */
    static List<String> threads(Server server) {
        return List.of(jcmd(server, "Thread.print").split("\\R\\R"));
    }

    public static String jcmd(Server server, String command) {
        return Processes.output(new ProcessBuilder(
                Processes.jdkTool("jcmd"), String.valueOf(server.process().pid()), command));
    }
}
