package sparsify.procedure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.barrier.Barriers;
import sparsify.graph.Graph;
import sparsify.job.Resources;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.linalg.sparse.Rows;
import sparsify.method.VectorSampling;
import sparsify.source.similarity.SimilarityGraph;

/** {@code sparsify.info}. */
public class InfoProcedures extends Procedures {
    public record InfoRow(String version, String backend, long threads, Map<String, Object> limits, String kernels) {}

    @NotThreadSafe
    @Procedure(name = "sparsify.info", mode = Mode.READ)
    @Description(
            "Shows the plugin's version, its linear algebra backend or why that did not load, its threads, its limits, and whether it uses the Vector API.")
    public Stream<InfoRow> info() {
        return run(
                "sparsify.info",
                null,
                call -> Stream.of(new InfoRow(
                        version(),
                        Backend.get(call.job()).description(),
                        Resources.shared().threads(),
                        limits(),
                        Rows.KERNEL_CHOICE.description())));
    }

    private static Map<String, Object> limits() {
        Map<String, Object> limits = new TreeMap<>(Map.of(
                "maxRelationships",
                Graph.MAX_EDGES,
                "maxNodes",
                Graph.MAX_NODES,
                "denseMaxNodes",
                DenseLaplacian.MAX_NODES,
                "bssMaxNodes",
                Barriers.MAX_DIMENSION,
                "vectorMaxDimensions",
                VectorSampling.MAX_DIMENSION,
                "similarityMaxNodes",
                SimilarityGraph.MAX_NODES,
                "similarityMaxDimensions",
                SimilarityGraph.MAX_DIMENSION,
                "heapBytes",
                Runtime.getRuntime().maxMemory(),
                "nativeBytes",
                Resources.shared().nativeBudget(),
                "nativeBytesInUse",
                Resources.shared().nativeInUse()));
        limits.put("spillBytes", Resources.shared().disk().limit());
        limits.put("spillBytesInUse", Resources.shared().disk().used());
        return limits;
    }

    private static String version() {
        try (InputStream text = Objects.requireNonNull(InfoProcedures.class.getResourceAsStream("version.txt"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
