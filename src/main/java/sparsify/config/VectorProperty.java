package sparsify.config;

import java.util.Optional;

/** Where the nodes' vectors are, and what becomes of one that is missing or has gaps. */
public record VectorProperty(String name, MissingVectors missingVectors, MissingValues missingValues) {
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
        return from(config, MissingValues.REFUSE);
    }

    static VectorProperty from(ConfigMap config, MissingValues missingValues) {
        Optional<String> name = config.name("nodeProperty");
        config.require(name.isPresent(), "nodeProperty is missing. Name the property that holds the vectors.");
        return new VectorProperty(
                name.orElse(""), config.keyword("missingVectors", MissingVectors.REFUSE), missingValues);
    }

    public boolean skipsMissing() {
        return missingVectors == MissingVectors.SKIP;
    }

    public boolean isPairwise() {
        return missingValues == MissingValues.PAIRWISE;
    }
}
