package sparsify.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.analysis.Tradeoff;
import sparsify.analysis.Verification;
import sparsify.certify.Bounds;
import sparsify.config.Names;
import sparsify.config.StoredSparsifier;
import sparsify.graph.Graph;
import sparsify.report.Facts;
import sparsify.store.GraphReader;
import sparsify.store.Input;
import sparsify.store.SparsifierReader;
import sparsify.store.Subgraph;

/** {@code sparsify.verify} and {@code sparsify.tradeoff}. */
public class MeasureProcedures extends Procedures {
    public record VerifyRow(
            double lambdaMin,
            double lambdaMax,
            double measuredEps,
            String certificate,
            double worstCutEps,
            List<Node> worstCutNodes,
            List<String> warnings) {}

    public record TradeoffRow(double keptRatio, long keptCount, double measuredEps, List<String> warnings) {}

    @NotThreadSafe
    @Procedure(name = "sparsify.verify", mode = Mode.READ)
    @Description(
            "Measures a stored sparsifier, from any tool, against the graph that it stands for: a bound on its error, and the worst cut found. Name it by sparseWeightProperty or sparseRelationshipType.")
    public Stream<VerifyRow> verify(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.verify", config, call -> {
            StoredSparsifier stored = StoredSparsifier.from(call.config());
            GraphReader reader = GraphReader.from(call.config());
            Input input = call.readWhole(reader, stored.type());
            Graph sparse = SparsifierReader.read(input.scope(), reader.pairWeighting(), stored);
            List<String> warnings = new ArrayList<>();
            Verification found = call.compute(0, job -> {
                warnings.addAll(input.warnings(stored.property()));
                return Verification.of(
                        input.graph(),
                        sparse,
                        call.computing().solver(),
                        call.computing().seed(),
                        job);
            });
            warnings.addAll(found.warnings());
            Bounds bounds = found.bounds();
            return Stream.of(new VerifyRow(
                    bounds.lambdaMin(),
                    bounds.lambdaMax(),
                    bounds.eps(),
                    Names.keyword(bounds.certificate()),
                    found.worstCutEps(),
                    input.scope().nodes(found.worstCutNodes()),
                    warnings));
        });
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.tradeoff", mode = Mode.READ)
    @Description(
            "Helps to choose eps: about ten rows, from nearly all relationships to nearly a forest, with the error of sparsify.resistance at each size.")
    public Stream<TradeoffRow> tradeoff(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.tradeoff", config, call -> {
            Input input = call.readWhole(GraphReader.from(call.config()), Optional.empty());
            long heap = call.heapBeside(input.scope(), input.bytes());
            return call.compute(0, job -> {
                Tradeoff table = Tradeoff.of(
                        input.graph(),
                        call.computing().solver(),
                        call.computing().seed(),
                        heap,
                        job);
                List<String> warnings = new ArrayList<>(input.warnings(Optional.empty()));
                warnings.addAll(table.warnings());
                long total = input instanceof Subgraph
                        ? input.count()
                        : input.graph().edgeCount(job);
                return table.rows().stream()
                        .map(row -> new TradeoffRow(
                                Facts.ratio(row.keptCount(), total), row.keptCount(), row.measuredEps(), warnings));
            });
        });
    }
}
