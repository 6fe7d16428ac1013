package sparsify.procedure;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import sparsify.config.GraphKind;
import sparsify.config.Weighting;
import sparsify.config.WriteTarget;
import sparsify.store.StoredReader;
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
        GraphKind.requireStored(call.config());
        StoredReader reader = StoredReader.from(call.config());
        WriteTarget target = WriteTarget.ofScores(call.config(), reader.weighting());
        Subgraph subgraph = call.read(reader);
        Writer writer = new Writer(subgraph, target, Weighting.PLAIN);
        IntToDoubleFunction scores = scoring.apply(subgraph);
        call.startWriting();
        Writer.Written written = writer.write(subgraph, scores);
        return Stream.of(new ScoresWritten(
                subgraph.scope().nodeCount(),
                subgraph.count(),
                subgraph.graph().components(call.job()).count(),
                written.count(),
                subgraph.warnings(target.propertyOfInput()),
                call.preProcessingMillis(),
                call.computeMillis(),
                written.millis(),
                call.config().finish()));
    }
}
