package sparsify.procedure;

import java.util.List;
import java.util.Map;
import sparsify.config.Names;
import sparsify.report.Facts;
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

    PairSummary(Facts facts) {
        nodeCount = facts.result().graph().nodeCount();
        pairCount = facts.inputCount();
        keptCount = facts.result().keptCount();
        componentCount = facts.componentCount();
        measuredEps = facts.result().bounds().eps();
        lambdaMin = facts.result().bounds().lambdaMin();
        lambdaMax = facts.result().bounds().lambdaMax();
        certificate = Names.keyword(facts.result().bounds().certificate());
        warnings = facts.warnings();
        preProcessingMillis = facts.preProcessingMillis();
        computeMillis = facts.computeMillis();
        configuration = facts.configuration();
    }

    /** The summary of the write mode, spelt out for the reason that {@link Summary.Written} is. */
    public record Written(
            long relationshipsWritten,
            long writeMillis,
            long nodeCount,
            long pairCount,
            long keptCount,
            long componentCount,
            double measuredEps,
            double lambdaMin,
            double lambdaMax,
            String certificate,
            List<String> warnings,
            long preProcessingMillis,
            long computeMillis,
            Map<String, Object> configuration,
            long relationshipsCreated,
            long relationshipsDeleted,
            long relationshipsUpdated) {
        static Written of(Facts facts, Writer.Written written) {
            PairSummary summary = new PairSummary(facts);
            summary.warnings.addAll(written.warnings());
            return new Written(
                    written.count(),
                    written.millis(),
                    summary.nodeCount,
                    summary.pairCount,
                    summary.keptCount,
                    summary.componentCount,
                    summary.measuredEps,
                    summary.lambdaMin,
                    summary.lambdaMax,
                    summary.certificate,
                    summary.warnings,
                    summary.preProcessingMillis,
                    summary.computeMillis,
                    summary.configuration,
                    written.created(),
                    written.deleted(),
                    written.updated());
        }
    }

    /** The summary of the project mode. */
    public static final class Projected extends PairSummary {
        public final String graphName;

        Projected(Facts facts, String graphName) {
            super(facts);
            this.graphName = graphName;
        }
    }
}
