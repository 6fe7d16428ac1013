package sparsify.config;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparsify.job.SparsifyException;

/**
 * Where the nodes' vectors are, and what becomes of one that is missing or has gaps.
 *
 * @param inTable whether the name is that of a table's column, and not of a property
 */
public record VectorProperty(String name, boolean inTable, MissingVectors missingVectors, MissingValues missingValues) {
    private static final Key<String> PROPERTY = Key.name(
            "nodeProperty",
            "Required. The property that holds the vectors: lists of numbers, VECTOR values, or texts such as '[0.1, 2e-3]'.");
    private static final Key<MissingVectors> MISSING_VECTORS = Key.keyword(
            "missingVectors",
            MissingVectors.REFUSE,
            "With 'skip', a node without a vector takes no part, and is counted in a warning.");

    public enum MissingVectors {
        REFUSE,
        SKIP
    }

    public enum MissingValues {
        REFUSE,
        /** Each pair is compared over the positions that both have. */
        PAIRWISE
    }

    /** For a call that needs every entry. */
    public static VectorProperty complete(ConfigMap config) {
        return from(config, false, MissingValues.REFUSE);
    }

    static VectorProperty from(ConfigMap config, boolean inTable, MissingValues missingValues) {
        Optional<String> name = inTable ? Keys.column(config, "vectors") : config.find(PROPERTY);
        config.require(
                name.isPresent(),
                inTable
                        ? "vectors is missing. Name the column that holds them as vectors, or on the command line with --vectors."
                        : "nodeProperty is missing. Name the property that holds the vectors.");
        return new VectorProperty(name.orElse(""), inTable, config.get(MISSING_VECTORS), missingValues);
    }

    /**
     * A node's vector, which is empty if it is missing and may be. Refuses one that cannot be used.
     *
     * @param numbers those of the value, or nothing if it is no list of numbers
     * @param node what the user knows the node by
     */
    public double[] checked(@Nullable Object value, Optional<double[]> numbers, Supplier<Object> node) {
        String leaveOut = "leave the node out " + wayOut();
        double[] vector = numbers.orElseThrow(() -> refusal(
                node,
                "is " + Names.show(value) + ", not a list of numbers" + (inTable ? "" : ", a VECTOR")
                        + " or a text such as '[0.5, 2e-3]'",
                leaveOut));
        if (vector.length == 0 && !skipsMissing()) {
            throw refusal(node, "is missing", "give missingVectors: 'skip' to go on without such vectors");
        }
        for (int j = 0; j < vector.length; j++) {
            if (Double.isInfinite(vector[j])) {
                throw refusal(node, "has " + vector[j] + " at index " + j, leaveOut);
            }
            if (Double.isNaN(vector[j]) && !isPairwise()) {
                throw refusal(
                        node,
                        "has NaN at index " + j,
                        leaveOut
                                + ". sparsify.similarity can also correlate vectors with gaps: give it metric: 'pearson' and missingValues: 'pairwise'");
            }
        }
        return vector;
    }

    /** How a node is left out, as the words after "leave it out". */
    public String wayOut() {
        return inTable ? "of the input" : "with nodeLabels or nodes";
    }

    public boolean skipsMissing() {
        return missingVectors == MissingVectors.SKIP;
    }

    public boolean isPairwise() {
        return missingValues == MissingValues.PAIRWISE;
    }

    private SparsifyException refusal(Supplier<Object> node, String fault, String remedy) {
        return SparsifyException.of(
                "The vector %s of %s %s. Correct it, or %s.", Names.show(name), Names.show(node.get()), fault, remedy);
    }
}
