package sparsify.procedure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import sparsify.config.Control;
import sparsify.config.Names;
import sparsify.config.Selection;
import sparsify.config.Target;
import sparsify.config.Weighting;
import sparsify.engine.Goal;
import sparsify.graph.Graph;
import sparsify.job.Bytes;
import sparsify.method.Footprint;
import sparsify.method.Resistance;
import sparsify.method.Sparsification;
import sparsify.method.Sparsifier;
import sparsify.store.GdsCatalog;
import sparsify.store.Scope;
import sparsify.store.Subgraph;
import sparsify.store.Warnings;
import sparsify.store.Writer;

/** The modes that every sparsifier has. Neo4j finds no inherited procedures, so each subclass declares its own. */
public abstract class SparsifierProcedures extends Procedures {
    static final String STREAM = " Returns a row per kept relationship, with its new weight; writes nothing.";
    static final String STATS = " Returns one row with the size of the result and its measured error; writes nothing.";
    static final String WRITE =
            " Stores the new weights in writeProperty, or as new relationships of writeRelationshipType.";
    static final String PROJECT = " Makes the result an undirected GDS graph with the property weight.";
    static final String ESTIMATE = " Only counts the selection, and returns the memory that a call would need.";

    /** New weights, scores, and the rows that carry them. */
    private static final int RESULT_BYTES_PER_EDGE = 24;

    /** @param originalWeight that of the edge: for parallel relationships, their aggregation */
    public record KeptRow(
            Node source, Node target, Relationship relationship, double weight, double originalWeight, double score) {}

    public record EstimateRow(
            long nodeCount,
            long relationshipCount,
            String solver,
            long bytesMin,
            long bytesMax,
            String requiredMemory) {}

    abstract String name();

    abstract Sparsifier sparsifier();

    final Stream<KeptRow> streamMode(@Nullable Map<String, Object> config) {
        return run(name() + ".stream", config, call -> {
            Control control = control(call);
            Outcome outcome = sparsify(call, control, call.read());
            return Arrays.stream(outcome.carriers()).mapToObj(outcome::row);
        });
    }

    final Stream<Summary> statsMode(@Nullable Map<String, Object> config) {
        return run(name() + ".stats", config, call -> {
            Control control = control(call);
            return Stream.of(new Summary(sparsify(call, control, call.read()).facts(), call));
        });
    }

    final Stream<Summary.Written> writeMode(@Nullable Map<String, Object> config) {
        return run(name() + ".write", config, call -> {
            Control control = control(call);
            Selection selection = Selection.from(call.config());
            Weighting weighting = Weighting.from(call.config());
            Target target = Target.from(call.config(), selection, weighting);
            Subgraph subgraph = call.read(selection, weighting, target.type());
            Writer writer = new Writer(subgraph, target);
            Outcome outcome = sparsify(call, control, subgraph);
            return Stream.of(new Summary.Written(
                    outcome.facts(), call, writer.write(outcome.carriers(), subgraph::relationship, outcome::weight)));
        });
    }

    final Stream<Summary.Projected> projectMode(@Nullable String graphName, @Nullable Map<String, Object> config) {
        return run(name() + ".project", config, call -> {
            Control control = control(call);
            GdsCatalog catalog = new GdsCatalog(transaction, graphName);
            Outcome outcome = sparsify(call, control, call.read());
            call.job()
                    .keepHeap(
                            Graph.bytes(
                                    outcome.facts().nodeCount(), outcome.facts().keptCount()),
                            "projecting");
            catalog.project(
                    outcome.subgraph().scope(), outcome.kept(), outcome.facts().warnings());
            return Stream.of(new Summary.Projected(outcome.facts(), call, catalog.name()));
        });
    }

    final Stream<EstimateRow> estimateMode(@Nullable Map<String, Object> config) {
        return run(name() + ".estimate", config, call -> {
            Control control = control(call);
            Selection selection = Selection.from(call.config());
            Weighting weighting = Weighting.from(call.config());
            Scope scope = call.scope(
                    selection,
                    Target.ifGiven(call.config(), selection, weighting).flatMap(Target::type));
            scope.requireWeights(weighting);
            long nodes = scope.nodeCount();
            long relationships = scope.countRelationships();
            Goal goal = control.goal(relationships);
            Footprint footprint =
                    sparsifier().footprint(nodes, relationships, control.options(goal, call.computing()), call.job());
            long input = Subgraph.BYTES_PER_RELATIONSHIP * relationships;
            long least = input + footprint.heapMin();
            long most = input
                    + Scope.BYTES_PER_NODE * nodes
                    + RESULT_BYTES_PER_EDGE * relationships
                    + footprint.heapMax()
                    + footprint.nativeBytes();

            return Stream.of(new EstimateRow(
                    nodes, relationships, Names.keyword(footprint.solver()), least, most, Bytes.range(least, most)));
        });
    }

    private Control control(Call call) {
        return Control.from(call.config(), sparsifier() instanceof Resistance);
    }

    private Outcome sparsify(Call call, Control control, Subgraph subgraph) {
        Graph graph = subgraph.graph();
        Goal goal = control.goal(subgraph.relationshipCount(), graph);
        Sparsification result = call.compute(
                (long) RESULT_BYTES_PER_EDGE * graph.edgeCount(),
                job -> sparsifier().sparsify(graph, control.options(goal, call.computing()), job));
        int keptCount = result.keptCount();
        call.note(
                "kept %,d, measuredEps %.4f, solver %s",
                keptCount, result.bounds().eps(), Names.keyword(result.solver()));
        List<String> warnings = new ArrayList<>(subgraph.warnings());
        warnings.addAll(result.warnings());
        if (!control.hasBudget()) {
            warnings.addAll(Warnings.onSize(control.eps(), keptCount, graph.edgeCount()));
        }
        return new Outcome(
                subgraph,
                result,
                new Summary.Facts(
                        graph.nodeCount(),
                        subgraph.relationshipCount(),
                        keptCount,
                        subgraph.componentCount(),
                        result.bounds(),
                        result.solver(),
                        warnings));
    }

    private record Outcome(Subgraph subgraph, Sparsification result, Summary.Facts facts) {
        int[] carriers() {
            return subgraph.carriers(edge -> result.weights()[edge] > 0);
        }

        /** With its weights in the user's meaning. */
        Graph kept() {
            int[] rows = carriers();
            return subgraph.graph()
                    .keeping(
                            Arrays.stream(rows).map(subgraph::edge).toArray(),
                            Arrays.stream(rows).mapToDouble(this::weight).toArray());
        }

        double weight(int row) {
            return subgraph.toWeight(row, result.weights()[subgraph.edge(row)]);
        }

        KeptRow row(int row) {
            Relationship relationship = subgraph.relationship(row);
            int edge = subgraph.edge(row);
            double original = subgraph.toWeight(row, subgraph.graph().weights()[edge]);
            return new KeptRow(
                    relationship.getStartNode(),
                    relationship.getEndNode(),
                    relationship,
                    weight(row),
                    original,
                    result.scores()[edge]);
        }
    }
}
