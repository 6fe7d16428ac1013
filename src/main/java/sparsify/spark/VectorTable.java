package sparsify.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import sparsify.config.SimilarityKeys;
import sparsify.engine.Sparsification;
import sparsify.job.Job;
import sparsify.report.Facts;
import sparsify.report.SimilarityWarnings;
import sparsify.whole.WholeGraph;

/** The input as the pairs of its vectors. */
record VectorTable(SimilarityKeys keys, NodeIds ids, Chunk.Tally tally, ClusterPairs pairs) implements Table {
    @Override
    public Parts parts() {
        return pairs.parts();
    }

    @Override
    public long rowCount() {
        return tally.rows;
    }

    @Override
    public List<String> warnings(WholeGraph whole, Sparsification result, Job job) {
        List<String> warnings = new ArrayList<>(tally.skipped.onNullNodes());
        warnings.addAll(SimilarityWarnings.onGraph(keys, pairs.counts(), whole, job));
        warnings.addAll(result.warnings());
        return warnings;
    }

    @Override
    public Map<String, Object> summary(LongFunction<Facts> facts, long edgeCount) {
        return facts.apply(edgeCount).toMapOfPairs();
    }
}
