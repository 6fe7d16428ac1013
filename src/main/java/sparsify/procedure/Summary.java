package sparsify.procedure;

import java.util.ArrayList;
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

    Summary(Facts facts, Call call) {
        nodeCount = facts.nodeCount();
        relationshipCount = facts.relationshipCount();
        keptCount = facts.keptCount();
        keptRatio = Facts.ratio(keptCount, relationshipCount);
        componentCount = facts.componentCount();
        measuredEps = facts.bounds().eps();
        lambdaMin = facts.bounds().lambdaMin();
        lambdaMax = facts.bounds().lambdaMax();
        certificate = Names.keyword(facts.bounds().certificate());
        solver = Names.keyword(facts.solver());
        warnings = new ArrayList<>(facts.warnings());
        preProcessingMillis = call.preProcessingMillis();
        computeMillis = call.computeMillis();
        configuration = call.config().finish();
    }

    /** The summary of the write mode. */
    public static final class Written extends Summary {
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
    public static final class Projected extends Summary {
        public final String graphName;

        Projected(Facts facts, Call call, String graphName) {
            super(facts, call);
            this.graphName = graphName;
        }
    }
}
