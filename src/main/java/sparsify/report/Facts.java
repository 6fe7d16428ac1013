package sparsify.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sparsify.certify.Bounds;
import sparsify.config.Names;
import sparsify.linalg.Solver;

/** What every sparsifier of relationships or rows reports. */
public record Facts(
        long nodeCount,
        long relationshipCount,
        long keptCount,
        long componentCount,
        Bounds bounds,
        Solver solver,
        List<String> warnings) {
    /** Of nothing, all is kept. */
    public static double ratio(long kept, long total) {
        return total == 0 ? 1 : (double) kept / total;
    }

    /** The summary, by the names of its columns. */
    public Map<String, Object> toMap(long preProcessingMillis, long computeMillis, Map<String, Object> configuration) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("nodeCount", nodeCount);
        map.put("relationshipCount", relationshipCount);
        map.put("keptCount", keptCount);
        map.put("keptRatio", ratio(keptCount, relationshipCount));
        map.put("componentCount", componentCount);
        map.put("measuredEps", bounds.eps());
        map.put("lambdaMin", bounds.lambdaMin());
        map.put("lambdaMax", bounds.lambdaMax());
        map.put("certificate", Names.keyword(bounds.certificate()));
        map.put("solver", Names.keyword(solver));
        map.put("warnings", warnings);
        map.put("preProcessingMillis", preProcessingMillis);
        map.put("computeMillis", computeMillis);
        map.put("configuration", configuration);
        return map;
    }
}
