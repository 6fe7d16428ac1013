package sparsify.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import sparsify.certify.Proved;
import sparsify.config.Names;
import sparsify.store.Writer;

/**
 * The columns that a sparsifier of a computed graph reports. A class and not a record, so that modes can add to them.
 */
public class PairSummary {
    public final long nodeCount;
    public final long pairCount;
    public final long keptCount;
    public final long componentCount;
    public final double measuredEps;
    public final double lambdaMin;
    public final double lambdaMax;
    public final String certificate;
    public final List<String> warnings;
    public final long preProcessingMillis;
    public final long computeMillis;
    public final Map<String, Object> configuration;

    record Facts(Proved result, Weights original, long pairCount, long componentCount, List<String> warnings) {
        /** The true weight of a kept pair. */
        double originalWeight(int edge) {
            return original.weight(
                    result.graph().sources()[edge], result.graph().targets()[edge]);
        }
    }

    /** The true weight of any pair of the selected nodes. */
    @FunctionalInterface
    interface Weights {
        double weight(int u, int v);
    }

    PairSummary(Facts facts, Call call) {
        nodeCount = facts.result().graph().nodeCount();
        pairCount = facts.pairCount();
        keptCount = facts.result().graph().edgeCount();
        componentCount = facts.componentCount();
        measuredEps = facts.result().bounds().eps();
        lambdaMin = facts.result().bounds().lambdaMin();
        lambdaMax = facts.result().bounds().lambdaMax();
        certificate = Names.keyword(facts.result().bounds().certificate());
        warnings = new ArrayList<>(facts.warnings());
        preProcessingMillis = call.preProcessingMillis();
        computeMillis = call.computeMillis();
        configuration = call.config().finish();
    }

    /** The summary of the write mode. */
    public static final class Written extends PairSummary {
        public final long relationshipsWritten;
        public final long writeMillis;

        Written(Facts facts, Call call, Writer.Written written) {
            super(facts, call);
            warnings.addAll(written.warnings());
            this.relationshipsWritten = written.count();
            this.writeMillis = call.millisSinceCompute();
        }
    }

    /** The summary of the project mode. */
    public static final class Projected extends PairSummary {
        public final String graphName;

        Projected(Facts facts, Call call, String graphName) {
            super(facts, call);
            this.graphName = graphName;
        }
    }
}
