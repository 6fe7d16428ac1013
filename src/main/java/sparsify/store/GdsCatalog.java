package sparsify.store;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.memory.MemoryLimitExceededException;
import sparsify.config.Names;
import sparsify.graph.Graph;
import sparsify.job.SparsifyException;

/** A graph in the catalog of Graph Data Science, reached through Cypher alone, so that any version of it will do. */
public final class GdsCatalog {
    /** A row with a null target is a node alone; every node has one, so isolated nodes are in the graph. */
    private static final String PROJECT = """
            UNWIND range(-size($nodes), size($weights) - 1) AS i
            WITH $nodes[CASE WHEN i < 0 THEN i ELSE $sources[i] END] AS source,
                 CASE WHEN i >= 0 THEN $nodes[$targets[i]] END AS target,
                 CASE WHEN i >= 0 THEN $weights[i] ELSE 0.0 END AS weight
            RETURN gds.graph.project($name, source, target,
                {sourceNodeLabels: labels(source), targetNodeLabels: coalesce(labels(target), []),
                 relationshipType: nullIf($type, '__ALL__'), relationshipProperties: {weight: weight}},
                {undirectedRelationshipTypes: ['*'], readConcurrency: $threads}) AS graph""";

    /** An administrator is also shown other users' graphs of this name. */
    private static final String TIMES = """
            CALL gds.graph.list($name) YIELD database, creationTime, modificationTime
            WHERE database = $database
            RETURN collect([creationTime, modificationTime])""";

    /** GDS allocates pages of some megabytes for each thread, which a smaller graph would not fill. */
    private static final int EDGES_PER_THREAD = 1_000_000;
    /** The most that its Community Edition allows. */
    private static final int MOST_THREADS = 4;

    private final Transaction transaction;
    private final String name;
    private final String type;
    private final UncommittedGraphs.Key key;
    private final String call;

    /**
     * Refuses at once if GDS is missing or the name is taken.
     *
     * @param call the procedure with its keys in force, by which a retry is known
     */
    public GdsCatalog(Transaction transaction, String database, String call, @Nullable String name, String type) {
        this.type = type;
        if (name == null || name.isBlank() || !name.equals(name.strip())) {
            throw SparsifyException.of(
                    "graphName is %s, but it must be a name without spaces around it.", Names.show(name));
        }
        this.transaction = transaction;
        this.name = name;
        if (!isInstalled()) {
            throw new SparsifyException(
                    "The project mode needs the Graph Data Science (GDS) plugin, and this server does not have it. Install GDS, or store the result with the write mode and writeRelationshipType.");
        }
        key = new UncommittedGraphs.Key(database, OwnTransaction.userName(transaction), name);
        this.call = call;
        holdsLeftover();
    }

    public String name() {
        return name;
    }

    /** Projects the selected nodes, with their labels, and a graph on them; or warns that there are none. */
    public void project(Scope scope, Graph graph, List<String> warnings) {
        if (holdsLeftover()) {
            run("CALL gds.graph.drop($name, false) YIELD graphName RETURN count(*)", Map.of("name", name));
            warnings.add("The graph " + Names.show(name)
                    + " of an earlier attempt, whose transaction is not known to have committed, was dropped.");
        }
        if (scope.nodeCount() == 0) {
            warnings.add("The selection has no nodes, so no graph was made.");
            return;
        }
        scope.job().phase("projecting");
        int threads = Math.min(
                1 + graph.edgeCount() / EDGES_PER_THREAD,
                Math.min(MOST_THREADS, scope.job().concurrency()));
        Instant started = Instant.now();
        run(
                PROJECT,
                Map.of(
                        "name",
                        name,
                        "type",
                        type,
                        "threads",
                        threads,
                        "nodes",
                        scope.nodes(),
                        "sources",
                        graph.sources(),
                        "targets",
                        graph.targets(),
                        "weights",
                        graph.weights()));
        UncommittedGraphs.watch(transaction, key, call, started);
    }

    /** Whether a failed attempt has left a graph of this name. Any other of this name is refused. */
    private boolean holdsLeftover() {
        if (!Boolean.TRUE.equals(run("RETURN gds.graph.exists($name)", Map.of("name", name)))) {
            return false;
        }
        if (UncommittedGraphs.find(key)
                .filter(attempt -> attempt.givesWayTo(call) && isLeftBy(attempt))
                .isPresent()) {
            return true;
        }
        throw SparsifyException.of(
                "GDS already has a graph named %s. Drop it with gds.graph.drop, or choose another graphName.",
                Names.show(name));
    }

    private boolean isLeftBy(UncommittedGraphs.Attempt attempt) {
        return run(TIMES, Map.of("name", name, "database", key.database())) instanceof List<?> graphs
                && !graphs.isEmpty()
                && graphs.stream()
                        .allMatch(graph -> graph instanceof List<?> times
                                && times.get(0) instanceof ZonedDateTime created
                                && times.get(1) instanceof ZonedDateTime modified
                                && attempt.left(created.toInstant(), modified.toInstant()));
    }

    private boolean isInstalled() {
        return Boolean.TRUE.equals(
                run("SHOW FUNCTIONS YIELD name WHERE name = 'gds.graph.project' RETURN count(*) > 0", Map.of()));
    }

    private @Nullable Object run(String query, Map<String, Object> parameters) {
        try (Result result = transaction.execute(query, parameters)) {
            return List.copyOf(result.next().entrySet()).get(0).getValue();
        } catch (QueryExecutionException refused) {
            throw explained(refused);
        }
    }

    /** A failure that a retry can cure keeps its status, however deep GDS and Cypher have wrapped it. */
    private RuntimeException explained(QueryExecutionException refused) {
        for (Throwable cause = refused; cause != null; cause = cause.getCause()) {
            if (cause instanceof MemoryLimitExceededException limit) {
                // The call knows what it holds, and so whether it would fit on an idle server.
                return limit;
            }
            Status status = cause instanceof Status.HasStatus known ? known.status() : null;
            if (status == Status.Statement.EntityNotFound) {
                return Ids.changed();
            }
            if (status != null && status.code().classification() == Status.Classification.TransientError) {
                return new TransientRefusal(
                        status,
                        "GDS could not make the graph " + Names.show(name) + " just now. Run the call again. "
                                + refused.getMessage());
            }
        }
        return SparsifyException.of(
                "GDS refused the graph %s: %s. Correct that, or store the result with the write mode and writeRelationshipType.",
                Names.show(name), refused.getMessage());
    }
}
