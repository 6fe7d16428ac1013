package sparsify.procedure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import sparsify.certify.Bounds;
import sparsify.config.Names;
import sparsify.report.Facts;
import sparsify.report.Warnings;

/** The summary of {@code sparsify.vectors}. */
public class VectorSummary {
    public final long nodeCount;
    public final long dimension;
    public final long rank;
    public final long keptCount;
    public final double keptRatio;
    public final double measuredEps;
    public final double lambdaMin;
    public final double lambdaMax;
    public final String certificate;
    public final List<String> warnings = new ArrayList<>();
    public final long preProcessingMillis;
    public final long computeMillis;
    public final Map<String, Object> configuration;

    VectorSummary(VectorProcedures.Sampled sampled, Call call) {
        List<double[]> vectors = sampled.input().vectors();
        Bounds bounds = sampled.result().bounds();
        nodeCount = vectors.size();
        dimension = vectors.isEmpty() ? 0 : vectors.get(0).length;
        rank = sampled.result().rank();
        keptCount = Arrays.stream(sampled.result().weights())
                .filter(weight -> weight > 0)
                .count();
        keptRatio = Facts.ratio(keptCount, nodeCount);
        measuredEps = bounds.eps();
        lambdaMin = bounds.lambdaMin();
        lambdaMax = bounds.lambdaMax();
        certificate = Names.keyword(bounds.certificate());
        Warnings.addCount(
                warnings,
                sampled.input().missingCount(),
                "Nodes without a vector were left out, by missingVectors: 'skip': %,d.");
        if (rank < dimension) {
            warnings.add("The vectors span only " + rank + " of their " + dimension
                    + " dimensions; the error is measured within that span.");
        }
        preProcessingMillis = call.preProcessingMillis();
        computeMillis = call.computeMillis();
        configuration = call.config().finish();
    }

    /** The summary of the write mode. */
    public static final class Written extends VectorSummary {
        public final long nodePropertiesWritten;
        public final long writeMillis;

        Written(VectorProcedures.Sampled sampled, Call call, long nodePropertiesWritten) {
            super(sampled, call);
            this.nodePropertiesWritten = nodePropertiesWritten;
            this.writeMillis = call.millisSinceCompute();
        }
    }
}
