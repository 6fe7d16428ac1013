package sparsify.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import sparsify.config.SimilarityKeys;
import sparsify.job.Bytes;
import sparsify.job.Job;
import sparsify.job.Settings;
import sparsify.linalg.dense.Backend;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Measure;
import sparsify.source.similarity.PairPlan;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.whole.WholeGraph;

/** What a user is told of the vectors, and of a graph that is not what its keys were meant to give. */
public final class SimilarityWarnings {
    /** The score of unrelated vectors in Neo4j's vector index, under which nobody would set its cutoff. */
    private static final double LEAST_INDEX_CUTOFF = 0.5;

    private SimilarityWarnings() {}

    /**
     * @param lone the vectors without a direction
     * @param mostlyGaps those that lack over half of their values
     */
    public record Counts(int vectors, int lone, int mostlyGaps) implements Serializable {
        public static Counts of(Kernel kernel) {
            return new Counts(kernel.nodeCount(), kernel.loneCount(), kernel.mostlyGapsCount());
        }

        public Counts plus(Counts other) {
            return new Counts(vectors + other.vectors, lone + other.lone, mostlyGaps + other.mostlyGaps);
        }
    }

    /**
     * Why a call in the server was slower than it need be.
     *
     * @param listed whether the edges were listed by one pass
     */
    public static List<String> onSpeed(PairPlan plan, boolean listed, Job job) {
        SimilarityGraph pairs = plan.graph();
        Kernel kernel = pairs.kernel();
        List<String> warnings = new ArrayList<>();
        if (pairs.blas().isEmpty() && SimilarityGraph.needsBlas(kernel.nodeCount(), kernel.dimension())) {
            warnings.add("The pairs were computed in Java alone, which is several times slower. "
                    + Backend.get(job).description());
        }
        if (plan.lists() && !listed) {
            warnings.add("The edges, about " + Bytes.format(plan.listBytes())
                    + ", had no room on disk, so the pairs were computed in every pass, which is many times slower. Make room in the folder "
                    + Settings.SPILL_FOLDER + ", or raise " + Settings.SPILL_LIMIT + " or similarityCutoff.");
        }
        return warnings;
    }

    public static List<String> onGraph(SimilarityKeys keys, Counts counts, WholeGraph graph, Job job) {
        List<String> warnings = new ArrayList<>();
        Warnings.addCount(
                warnings,
                graph.nodeCount() - counts.vectors,
                "Nodes without a vector are left alone, by missingVectors: 'skip': %,d.");
        Warnings.addCount(
                warnings,
                counts.lone,
                "Vectors without a direction are like no other, and their nodes are left alone: %,d are "
                        + directionless(keys));
        Warnings.addCount(
                warnings,
                counts.mostlyGaps,
                "Vectors that lack over half of their values can correlate strongly by chance: %,d. Consider leaving their nodes out "
                        + keys.property().wayOut() + ".");
        int comparable = counts.vectors - counts.lone;
        if (graph.edgeCount(job) == 0) {
            warnings.add("No pair is an edge, so the graph is empty. " + likelyCause(keys, comparable));
        }
        int forestSize = graph.nodeCount() - graph.components(job).count();
        if (keys.metric() == Measure.Metric.COSINE
                && keys.cutoff() >= LEAST_INDEX_CUTOFF
                && 2 * forestSize < comparable - 1) {
            warnings.add(
                    "Few pairs are above similarityCutoff. If it is a score of Neo4j's vector index or of vector.similarity.cosine, which are (1 + cosine) / 2, use metric: 'scaledCosine'.");
        }
        if (keys.metric() == Measure.Metric.SCALED_COSINE && keys.cutoff() < LEAST_INDEX_CUTOFF && keys.power() <= 1) {
            warnings.add(
                    "With metric: 'scaledCosine' unrelated vectors have a similarity of 0.5, so nearly all pairs weigh about the same. Give a similarityCutoff above 0.5, or a power such as 16.");
        }
        return warnings;
    }

    private static String directionless(SimilarityKeys keys) {
        if (keys.property().isPairwise()) {
            return "constant, or have under three values.";
        }
        return keys.metric() == Measure.Metric.PEARSON ? "constant." : "all zeros.";
    }

    private static String likelyCause(SimilarityKeys keys, int comparable) {
        if (comparable < 2) {
            return "Fewer than two vectors can be compared; check "
                    + (keys.property().inTable() ? "the input." : "nodeLabels or nodes.");
        }
        boolean gaussian = keys.metric() == Measure.Metric.GAUSSIAN;
        if (keys.cutoff() > 0) {
            return "No similarity is above similarityCutoff; lower it"
                    + (gaussian ? ", or try a wider bandwidth." : ".");
        }
        return gaussian
                ? "No weight is above 0; try a wider bandwidth."
                : "No similarity is above 0. If opposite vectors should count as alike, give negativeWeights: 'absolute'.";
    }
}
