package sparsify.procedure;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import sparsify.config.WriteTarget;
import sparsify.graph.Graph;
import sparsify.method.Sparsifier;
import sparsify.store.GdsCatalog;
import sparsify.store.Input;
import sparsify.store.Writer;

/** The modes that every sparsifier has. Neo4j finds no inherited procedures, so each subclass declares its own. */
public abstract class SparsifierProcedures extends Procedures {
    static final String STREAM = " Returns a row per kept relationship, with its new weight; writes nothing.";
    static final String STATS = " Returns one row with the size of the result and its measured error; writes nothing.";
    static final String WRITE =
            " Stores the new weights in writeProperty, or as new relationships of writeRelationshipType.";
    static final String PROJECT = " Makes the result an undirected GDS graph with the property weight.";
    static final String ESTIMATE = " Only counts the selection, and returns the memory that a call would need.";

    /** @param originalWeight that of the edge: for parallel relationships, their aggregation */
    public record KeptRow(
            Node source, Node target, Relationship relationship, double weight, double originalWeight, double score) {}

    /** @param diskBytes the most that the call would spill */
    public record EstimateRow(
            long nodeCount,
            long relationshipCount,
            String solver,
            long bytesMin,
            long bytesMax,
            String requiredMemory,
            long diskBytes) {}

    abstract String name();

    abstract Sparsifier sparsifier();

    final Stream<KeptRow> streamMode(@Nullable Map<String, Object> config) {
        return run(name() + ".stream", config, call -> {
            Outcome outcome = new Sparsifying(sparsifier(), call).run();
            return Arrays.stream(outcome.carriers()).mapToObj(outcome::row);
        });
    }

    final Stream<Summary> statsMode(@Nullable Map<String, Object> config) {
        return run(
                name() + ".stats",
                config,
                call -> Stream.of(
                        new Summary(new Sparsifying(sparsifier(), call).run().facts(), call)));
    }

    final Stream<Summary.Written> writeMode(@Nullable Map<String, Object> config) {
        return run(name() + ".write", config, call -> {
            Sparsifying sparsifying = new Sparsifying(sparsifier(), call);
            WriteTarget target = sparsifying.target();
            Input input = sparsifying.read(target.type());
            Writer writer = new Writer(input, target);
            Outcome outcome = sparsifying.run(input, target.propertyOfInput());
            return Stream.of(new Summary.Written(
                    outcome.facts(), call, writer.write(outcome.subgraph(), outcome.carriers(), outcome::weight)));
        });
    }

    final Stream<Summary.Projected> projectMode(@Nullable String graphName, @Nullable Map<String, Object> config) {
        return run(name() + ".project", config, call -> {
            Sparsifying sparsifying = new Sparsifying(sparsifier(), call);
            GdsCatalog catalog = call.catalog(graphName);
            Outcome outcome = sparsifying.run();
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
        return run(name() + ".estimate", config, call -> Stream.of(new Sparsifying(sparsifier(), call).estimate()));
    }
}
