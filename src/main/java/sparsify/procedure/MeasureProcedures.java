package sparsify.procedure;

import java.util.List;
import java.util.Map;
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
import sparsify.store.SparsifierReader;
import sparsify.store.StoredReader;
import sparsify.store.Subgraph;

/** {@code sparsify.verify} and {@code sparsify.tradeoff}. */
public class MeasureProcedures extends Procedures {
    public record VerifyRow(
            double lambdaMin,
            double lambdaMax,
            double measuredEps,
            String certificate,
            double worstCutEps,
            List<Node> worstCutNodes) {}

    public record TradeoffRow(double keptRatio, long keptCount, double measuredEps) {}

    @NotThreadSafe
    @Procedure(name = "sparsify.verify", mode = Mode.READ)
    @Description(
            "Measures a stored sparsifier, from any tool, against the rest of the selection: a bound on its error, and the worst cut found. Name it by sparseWeightProperty or sparseRelationshipType.")
    public Stream<VerifyRow> verify(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.verify", config, call -> {
            StoredSparsifier stored = StoredSparsifier.from(call.config());
            StoredReader reader = StoredReader.from(call.config());
            Subgraph subgraph = reader.inHeap(call.scope(reader.selection(), stored.type()), call::files);
            Graph sparse = SparsifierReader.read(subgraph.scope(), reader.pairWeighting(), stored);
            Verification found = call.compute(
                    0,
                    job -> Verification.of(
                            subgraph.listed(),
                            sparse,
                            call.computing().solver(),
                            call.computing().seed(),
                            job));
            Bounds bounds = found.bounds();
            return Stream.of(new VerifyRow(
                    bounds.lambdaMin(),
                    bounds.lambdaMax(),
                    bounds.eps(),
                    Names.keyword(bounds.certificate()),
                    found.worstCutEps(),
                    subgraph.scope().nodes(found.worstCutNodes())));
        });
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.tradeoff", mode = Mode.READ)
    @Description(
            "Helps to choose eps: about ten rows, from nearly all relationships to nearly a forest, with the error of sparsify.resistance at each size.")
    public Stream<TradeoffRow> tradeoff(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.tradeoff", config, call -> {
            Subgraph subgraph = call.read();
            return call
                    .compute(
                            0,
                            job -> Tradeoff.of(
                                    subgraph.graph(),
                                    call.computing().solver(),
                                    call.computing().seed(),
                                    call.heapBeside(subgraph.scope(), subgraph.bytes()),
                                    job))
                    .rows()
                    .stream()
                    .map(row -> new TradeoffRow(
                            Facts.ratio(row.keptCount(), subgraph.count()), row.keptCount(), row.measuredEps()));
        });
    }
}
