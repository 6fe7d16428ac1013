package sparsify.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sparsify.config.Names;
import sparsify.engine.Sparsification;

/**
 * What every sparsifier of a graph reports.
 *
 * @param inputCount the relationships, the rows or the pairs that the graph was made of
 */
public record Facts(
        long inputCount,
        long componentCount,
        Sparsification result,
        List<String> warnings,
        long preProcessingMillis,
        long computeMillis,
        Map<String, Object> configuration) {
    /** Of nothing, all is kept. */
    public static double ratio(long kept, long total) {
        return total == 0 ? 1 : (double) kept / total;
    }

    /** The summary, by the names of its columns. */
    public Map<String, Object> toMap() {
        return toMap(false);
    }

    /** That of a computed graph, which has no {@code keptRatio} and no {@code solver}. */
    public Map<String, Object> toMapOfPairs() {
        Map<String, Object> map = toMap(true);
        map.keySet().removeAll(List.of("keptRatio", "solver"));
        return map;
    }

    private Map<String, Object> toMap(boolean ofPairs) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("nodeCount", (long) result.graph().nodeCount());
        map.put(ofPairs ? "pairCount" : "relationshipCount", inputCount);
        map.put("keptCount", (long) result.keptCount());
        map.put("keptRatio", ratio(result.keptCount(), inputCount));
        map.put("componentCount", componentCount);
        map.put("measuredEps", result.bounds().eps());
        map.put("lambdaMin", result.bounds().lambdaMin());
        map.put("lambdaMax", result.bounds().lambdaMax());
        map.put("certificate", Names.keyword(result.bounds().certificate()));
        map.put("solver", Names.keyword(result.solver()));
        map.put("warnings", warnings);
        map.put("preProcessingMillis", preProcessingMillis);
        map.put("computeMillis", computeMillis);
        map.put("configuration", configuration);
        return map;
    }
}
