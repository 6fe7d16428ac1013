package sparsify.procedure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import sparsify.config.Selection;
import sparsify.config.Weighting;
import sparsify.config.WriteTarget;
import sparsify.store.Subgraph;
import sparsify.store.Writer;

/** The row of a procedure that stores a score on every relationship. */
public record ScoresWritten(
        long nodeCount,
        long relationshipCount,
        long componentCount,
        long relationshipsWritten,
        List<String> warnings,
        long preProcessingMillis,
        long computeMillis,
        long writeMillis,
        Map<String, Object> configuration) {
    /** @param scoring computes the score of each row of a subgraph */
    static Stream<ScoresWritten> write(Call call, Function<Subgraph, IntToDoubleFunction> scoring) {
        Weighting weighting = Weighting.from(call.config());
        WriteTarget target = WriteTarget.property(call.config(), weighting.property());
        Subgraph subgraph = call.read(Selection.from(call.config()), weighting, Optional.empty());
        Writer writer = new Writer(subgraph, target);
        long written = writer.write(subgraph, subgraph.rows().toArray(), scoring.apply(subgraph))
                .count();
        return Stream.of(new ScoresWritten(
                subgraph.graph().nodeCount(),
                subgraph.relationshipCount(),
                subgraph.componentCount(),
                written,
                subgraph.warnings(target.propertyOfInput()),
                call.preProcessingMillis(),
                call.computeMillis(),
                call.millisSinceCompute(),
                call.config().finish()));
    }
}
