package sparsify.procedure;

import java.util.List;
import java.util.Map;
import sparsify.config.Names;
import sparsify.report.Facts;
import sparsify.store.Writer;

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

    Summary(Facts facts) {
        nodeCount = facts.result().graph().nodeCount();
        relationshipCount = facts.inputCount();
        keptCount = facts.result().keptCount();
        componentCount = facts.componentCount();
        measuredEps = facts.result().bounds().eps();
        lambdaMin = facts.result().bounds().lambdaMin();
        lambdaMax = facts.result().bounds().lambdaMax();
        certificate = Names.keyword(facts.result().bounds().certificate());
        solver = Names.keyword(facts.result().solver());
        keptRatio = Facts.ratio(keptCount, relationshipCount);
        warnings = facts.warnings();
        preProcessingMillis = facts.preProcessingMillis();
        computeMillis = facts.computeMillis();
        configuration = facts.configuration();
    }

    /** The summary of the write mode. It is no subclass, whose columns Neo4j would put before the released ones. */
    public record Written(
            long relationshipsWritten,
            long writeMillis,
            long nodeCount,
            long relationshipCount,
            long keptCount,
            double keptRatio,
            long componentCount,
            double measuredEps,
            double lambdaMin,
            double lambdaMax,
            String certificate,
            String solver,
            List<String> warnings,
            long preProcessingMillis,
            long computeMillis,
            Map<String, Object> configuration,
            long relationshipsCreated,
            long relationshipsDeleted,
            long relationshipsUpdated) {
        static Written of(Facts facts, Writer.Written written) {
            Summary summary = new Summary(facts);
            summary.warnings.addAll(written.warnings());
            return new Written(
                    written.count(),
                    written.millis(),
                    summary.nodeCount,
                    summary.relationshipCount,
                    summary.keptCount,
                    summary.keptRatio,
                    summary.componentCount,
                    summary.measuredEps,
                    summary.lambdaMin,
                    summary.lambdaMax,
                    summary.certificate,
                    summary.solver,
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
    public static final class Projected extends Summary {
        public final String graphName;

        Projected(Facts facts, String graphName) {
            super(facts);
            this.graphName = graphName;
        }
    }
}
