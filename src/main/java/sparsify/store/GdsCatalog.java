package sparsify.store;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import sparsify.config.ConfigMap;
import sparsify.config.Keys;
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

    /** GDS allocates pages of some megabytes for each thread, which a smaller graph would not fill. */
    private static final int EDGES_PER_THREAD = 1_000_000;
    /** The most that its Community Edition allows. */
    private static final int MOST_THREADS = 4;

    private final Transaction transaction;
    private final String name;
    private final String type;

    /** Refuses at once if GDS is missing or the name is taken. */
    public GdsCatalog(Transaction transaction, @Nullable String name, ConfigMap config) {
        type = Keys.projectedType(config);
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
        if (Boolean.TRUE.equals(run("RETURN gds.graph.exists($name)", Map.of("name", name)))) {
            throw SparsifyException.of(
                    "GDS already has a graph named %s. Drop it with gds.graph.drop, or choose another graphName.",
                    Names.show(name));
        }
    }

    public String name() {
        return name;
    }

    /** Projects the selected nodes, with their labels, and a graph on them; or warns that there are none. */
    public void project(Scope scope, Graph graph, List<String> warnings) {
        if (scope.nodeCount() == 0) {
            warnings.add("The selection has no nodes, so no graph was made.");
            return;
        }
        scope.job().phase("projecting");
        int threads = Math.min(
                1 + graph.edgeCount() / EDGES_PER_THREAD,
                Math.min(MOST_THREADS, scope.job().concurrency()));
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
    }

    private boolean isInstalled() {
        return Boolean.TRUE.equals(
                run("SHOW FUNCTIONS YIELD name WHERE name = 'gds.graph.project' RETURN count(*) > 0", Map.of()));
    }

    private @Nullable Object run(String query, Map<String, Object> parameters) {
        try (Result result = transaction.execute(query, parameters)) {
            return List.copyOf(result.next().entrySet()).get(0).getValue();
        } catch (QueryExecutionException refused) {
            throw SparsifyException.of(
                    "GDS refused the graph %s: %s. Correct that, or store the result with the write mode and writeRelationshipType.",
                    Names.show(name), refused.getMessage());
        }
    }
}
