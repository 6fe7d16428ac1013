package sparsify.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.analysis.ResistanceDistance;
import sparsify.config.Keys;
import sparsify.config.Names;
import sparsify.job.SparsifyException;
import sparsify.score.Leverage;
import sparsify.store.GraphReader;
import sparsify.store.Input;
import sparsify.store.Subgraph;

/** {@code sparsify.leverage} and {@code sparsify.resistanceDistance}. */
public class LeverageProcedures extends Procedures {
    private static final String PURPOSE =
            "Scores each relationship by how much the graph depends on it: leverage is 1 for a bridge, and near 0 where many other paths exist.";

    public record LeverageRow(
            Node source, Node target, Relationship relationship, double resistance, double leverage) {}

    public record DistanceRow(Node source, Node target, double resistance, double commuteTime, List<String> warnings) {}

    @NotThreadSafe
    @Procedure(name = "sparsify.leverage", mode = Mode.READ)
    @Description(PURPOSE)
    public Stream<LeverageRow> leverage(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return stream(config);
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.leverage.stream", mode = Mode.READ)
    @Description(PURPOSE)
    public Stream<LeverageRow> stream(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.leverage.stream", config, call -> {
            double tolerance = Keys.tolerance(call.config());
            Subgraph subgraph = call.read();
            Leverage leverage = score(call, subgraph, tolerance);
            return subgraph.rows().mapToObj(row -> {
                Relationship relationship = subgraph.relationship(row);
                int edge = subgraph.edge(row);
                return new LeverageRow(
                        relationship.getStartNode(),
                        relationship.getEndNode(),
                        relationship,
                        leverage.resistances()[edge],
                        leverage.scores()[edge] * subgraph.share(row));
            });
        });
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.leverage.write", mode = Mode.WRITE)
    @Description(PURPOSE + " Stores the leverage in writeProperty.")
    public Stream<ScoresWritten> write(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.leverage.write", config, call -> {
            double tolerance = Keys.tolerance(call.config());
            return ScoresWritten.write(call, subgraph -> {
                double[] scores = score(call, subgraph, tolerance).scores();
                return row -> scores[subgraph.edge(row)] * subgraph.share(row);
            });
        });
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.resistanceDistance", mode = Mode.READ)
    @Description(
            "Returns the effective resistance and the commute time for each [node, node] pair: a distance that shrinks with every further path between them.")
    public Stream<DistanceRow> resistanceDistance(
            @Name("pairs") @Nullable List<Object> pairs,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.resistanceDistance", config, call -> {
            List<List<Node>> nodes = checked(pairs);
            Input input = call.readWhole(GraphReader.from(call.config()), Optional.empty());
            int[] from = nodes.stream()
                    .mapToInt(pair -> input.scope().number(pair.get(0), "A node in pairs"))
                    .toArray();
            int[] to = nodes.stream()
                    .mapToInt(pair -> input.scope().number(pair.get(1), "A node in pairs"))
                    .toArray();
            List<String> warnings = new ArrayList<>();
            ResistanceDistance distances = call.compute(24L * from.length, job -> {
                warnings.addAll(input.warnings(Optional.empty()));
                return ResistanceDistance.of(
                        input.graph(),
                        from,
                        to,
                        call.computing().solver(),
                        call.computing().seed(),
                        job);
            });
            warnings.addAll(distances.warnings());
            return IntStream.range(0, from.length)
                    .mapToObj(i -> new DistanceRow(
                            nodes.get(i).get(0),
                            nodes.get(i).get(1),
                            distances.resistances()[i],
                            distances.commuteTimes()[i],
                            warnings));
        });
    }

    private static Leverage score(Call call, Subgraph subgraph, double tolerance) {
        return call.compute(
                16L * subgraph.listed().edgeCount(),
                job -> Leverage.of(
                        subgraph.listed(),
                        call.computing().solver(),
                        tolerance,
                        call.computing().seed(),
                        job));
    }

    private static List<List<Node>> checked(@Nullable List<Object> pairs) {
        if (pairs == null) {
            throw new SparsifyException("pairs is null, but it must be a list of pairs of nodes, such as [[a, b]].");
        }
        return pairs.stream()
                .map(pair -> {
                    if (pair instanceof List<?> ends
                            && ends.size() == 2
                            && ends.get(0) instanceof Node source
                            && ends.get(1) instanceof Node target) {
                        return List.of(source, target);
                    }
                    throw SparsifyException.of(
                            "pairs holds %s, but each item must be a list of two nodes, as in [[a, b], [a, c]].",
                            Names.show(pair));
                })
                .toList();
    }
}
