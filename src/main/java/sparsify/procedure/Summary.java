package sparsify.procedure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sparsify.certify.Bounds;
import sparsify.config.Names;
import sparsify.linalg.Solver;

/** The columns that every sparsifier reports. A class and not a record, so that modes can add to them. */
public class Summary {
    public final long nodeCount;
    public final long relationshipCount;
    public final long keptCount;
    public final double keptRatio;
    public final long componentCount;
    public final double measuredEps;
    public final double lambdaMin;
    public final double lambdaMax;
    public final String certificate;
    public final String solver;
    public final List<String> warnings;
    public final long preProcessingMillis;
    public final long computeMillis;
    public final Map<String, Object> configuration;

    record Facts(
            long nodeCount,
            long relationshipCount,
            long keptCount,
            long componentCount,
            Bounds bounds,
            Solver solver,
            List<String> warnings) {}

    Summary(Facts facts, Call call) {
        nodeCount = facts.nodeCount();
        relationshipCount = facts.relationshipCount();
        keptCount = facts.keptCount();
        keptRatio = ratio(keptCount, relationshipCount);
        componentCount = facts.componentCount();
        measuredEps = facts.bounds().eps();
        lambdaMin = facts.bounds().lambdaMin();
        lambdaMax = facts.bounds().lambdaMax();
        certificate = Names.keyword(facts.bounds().certificate());
        solver = Names.keyword(facts.solver());
        warnings = facts.warnings();
        preProcessingMillis = call.preProcessingMillis();
        computeMillis = call.computeMillis();
        configuration = call.config().finish();
    }

    /** Of nothing, all is kept. */
    static double ratio(long kept, long total) {
        return total == 0 ? 1 : (double) kept / total;
    }

    final Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("nodeCount", nodeCount);
        map.put("relationshipCount", relationshipCount);
        map.put("keptCount", keptCount);
        map.put("keptRatio", keptRatio);
        map.put("componentCount", componentCount);
        map.put("measuredEps", measuredEps);
        map.put("lambdaMin", lambdaMin);
        map.put("lambdaMax", lambdaMax);
        map.put("certificate", certificate);
        map.put("solver", solver);
        map.put("warnings", warnings);
        map.put("preProcessingMillis", preProcessingMillis);
        map.put("computeMillis", computeMillis);
        map.put("configuration", configuration);
        return map;
    }

    /** The summary of the write mode. */
    public static final class Written extends Summary {
        public final long relationshipsWritten;
        public final long writeMillis;

        Written(Facts facts, Call call, long relationshipsWritten) {
            super(facts, call);
            this.relationshipsWritten = relationshipsWritten;
            this.writeMillis = call.millisSinceCompute();
        }
    }

    /** The summary of the project mode. */
    public static final class Projected extends Summary {
        public final String graphName;

        Projected(Facts facts, Call call, String graphName) {
            super(facts, call);
            this.graphName = graphName;
        }
    }
}
