package sparsify.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import sparsify.config.Names;
import sparsify.config.Weighting;

/** Counts the relationships, or rows, that are no edges. */
public final class Skipped implements Serializable {
    private static final long serialVersionUID = 1L;

    private long selfLoops;
    private long zeros;
    private long negatives;
    private long nullNodes;

    public void addAll(Skipped other) {
        selfLoops += other.selfLoops;
        zeros += other.zeros;
        negatives += other.negatives;
        nullNodes += other.nullNodes;
    }

    public void addSelfLoop() {
        selfLoops++;
    }

    /** The strength of a parsed weight. One of none is no edge, and is counted here. */
    public double strengthOf(double weight, Weighting weighting) {
        double strength = weighting.toStrength(weight);
        zeros += weight == 0 ? 1 : 0;
        negatives += strength == 0 && weight < 0 ? 1 : 0;
        return strength;
    }

    public void addNullNode() {
        nullNodes++;
    }

    /** Without the rows that lack a node, which are no relationships at all. */
    public long count() {
        return selfLoops + zeros + negatives;
    }

    /** @param merged how many fewer edges there are than relationships that were not skipped */
    public List<String> warnings(long merged, Weighting weighting) {
        List<String> warnings = new ArrayList<>();
        Warnings.addCount(warnings, selfLoops, "Self-loops were skipped, since they cross no cut: %,d.");
        Warnings.addCount(warnings, zeros, "Relationships of weight 0 were skipped, since they are no edges: %,d.");
        Warnings.addCount(
                warnings, negatives, "Relationships of negative weight were skipped, by negativeWeights: 'skip': %,d.");
        Warnings.addCount(
                warnings,
                merged,
                "Parallel relationships were merged into one edge per pair of nodes, by aggregation: '"
                        + Names.keyword(weighting.aggregation()) + "': %,d fewer."
                        + (weighting.aggregation() == Weighting.Aggregation.SUM
                                ? " A link that is stored in both directions counts double; with 'max', 'min' or 'mean' it counts once."
                                : ""));
        warnings.addAll(onNullNodes());
        return warnings;
    }

    public List<String> onNullNodes() {
        List<String> warnings = new ArrayList<>();
        Warnings.addCount(warnings, nullNodes, "Rows with a null node were skipped: %,d.");
        return warnings;
    }
}
