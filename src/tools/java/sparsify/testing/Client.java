package sparsify.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.Neo4jException;
import sparsify.graph.Graph;

/** A real driver, with short ways to say what tests say most. */
public final class Client implements AutoCloseable {
    private final Driver driver;

    public Client(URI bolt) {
        this(bolt, AuthTokens.none());
    }

    public Client(URI bolt, AuthToken token) {
        driver = GraphDatabase.driver(
                bolt, token, Config.builder().withTelemetryDisabled(true).build());
    }

    public Session session() {
        return driver.session();
    }

    public Driver driver() {
        return driver;
    }

    public List<Record> run(String query) {
        return run(query, Map.of());
    }

    public List<Record> run(String query, Map<String, Object> parameters) {
        try (Session session = driver.session()) {
            return session.run(query, parameters).list();
        }
    }

    public Record row(String query) {
        List<Record> rows = run(query);
        assertThat(rows).as(query).hasSize(1);
        return rows.get(0);
    }

    public Value value(String query) {
        return row(query).get(0);
    }

    public List<Double> numbers(String query) {
        return run(query).stream()
                .map(row -> row.get(0).asNumber().doubleValue())
                .toList();
    }

    public List<String> texts(String query) {
        return run(query).stream().map(row -> row.get(0).asString()).toList();
    }

    /** The message of a refusal, which must be one of the plugin's own, and one that drivers do not retry. */
    public String refusal(String query) {
        return refusal(query, "Neo.ClientError.");
    }

    /** The message of one of the plugin's refusals, whose status code starts as given. */
    public String refusal(String query, String code) {
        Neo4jException failure = catchThrowableOfType(Neo4jException.class, () -> run(query));
        assertThat(failure).as(query).isNotNull();
        assertThat(failure.code()).as(messages(failure)).startsWith(code);
        assertThat(messages(failure)).contains("SparsifyException");
        return messages(failure);
    }

    /** Runs a query as a managed transaction, and tells of each failure before the driver decides on a retry. */
    public List<Record> managed(String query, Consumer<Neo4jException> onFailure) {
        try (Session session = driver.session()) {
            return session.executeWrite(transaction -> {
                try {
                    return transaction.run(query).list();
                } catch (Neo4jException failure) {
                    onFailure.accept(failure);
                    throw failure;
                }
            });
        }
    }

    public static String messages(Throwable failure) {
        return Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                .map(Throwable::getMessage)
                .collect(Collectors.joining("\n"));
    }

    public void clear() {
        run("MATCH ()-[r]->() CALL (r) { DELETE r } IN TRANSACTIONS");
        run("MATCH (n) CALL (n) { DELETE n } IN TRANSACTIONS");
    }

    /** Stores a Cypher list of [source id, target id, weight] as (:N {id})-[:R {w}]->(:N). */
    public void edges(String triples) {
        run("UNWIND " + triples + " AS e MERGE (a:N {id: e[0]}) MERGE (b:N {id: e[1]}) CREATE (a)-[:R {w: e[2]}]->(b)");
    }

    public void clique(int size) {
        store("N", "R", Graphs.complete(size));
    }

    /** Stores a graph as (:label {id})-[:type {w}]->(:label). The names are the test's own. */
    public void store(String label, String type, Graph graph) {
        run("UNWIND range(0, $count - 1) AS id CREATE (:" + label + " {id: id})", Map.of("count", graph.nodeCount()));
        relink(label, type, new Graphs(graph.nodeCount()).build(), graph);
    }

    /** Changes a graph that was stored into another on the same nodes. */
    public void relink(String label, String type, Graph before, Graph after) {
        forEachEdge(label, without(before, after), "MATCH (a)-[r:" + type + "]->(b) DELETE r");
        forEachEdge(label, without(after, before), "CREATE (a)-[:" + type + " {w: w}]->(b)");
    }

    private static Graph without(Graph graph, Graph other) {
        int[] edges = IntStream.range(0, graph.edgeCount())
                .filter(edge -> {
                    int same = other.edge(graph.sources()[edge], graph.targets()[edge]);
                    return same < 0 || other.weights()[same] != graph.weights()[edge];
                })
                .toArray();
        return graph.keeping(
                edges,
                Arrays.stream(edges).mapToDouble(edge -> graph.weights()[edge]).toArray());
    }

    /** Runs a clause with the ends as a and b, and the weight as w. */
    private void forEachEdge(String label, Graph graph, String clause) {
        for (int first = 0; first < graph.edgeCount(); first += 50_000) {
            int end = Math.min(graph.edgeCount(), first + 50_000);
            run(
                    "MATCH (n:" + label
                            + ") WITH n ORDER BY n.id WITH collect(n) AS nodes UNWIND range(0, size($w) - 1) AS i"
                            + " WITH nodes[$u[i]] AS a, nodes[$v[i]] AS b, $w[i] AS w " + clause,
                    Map.of(
                            "u",
                            Arrays.copyOfRange(graph.sources(), first, end),
                            "v",
                            Arrays.copyOfRange(graph.targets(), first, end),
                            "w",
                            Arrays.copyOfRange(graph.weights(), first, end)));
        }
    }

    /** Everything in the store, to compare before and after. */
    public List<Object> snapshot() {
        return run(
                        "MATCH (n) OPTIONAL MATCH (n)-[r]->(m) RETURN [elementId(n), properties(n), type(r), elementId(r), properties(r), elementId(m)] AS item ORDER BY elementId(n), elementId(r)")
                .stream()
                .map(row -> row.get(0).asObject())
                .toList();
    }

    @Override
    public void close() {
        driver.close();
    }
}
