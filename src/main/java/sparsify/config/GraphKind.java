package sparsify.config;

import sparsify.job.SparsifyException;

/** The key {@code graph}: which graph a procedure works on. */
public enum GraphKind {
    STORED,
    COOCCURRENCE,
    SIMILARITY;

    public static GraphKind from(ConfigMap config) {
        return config.keyword("graph", STORED);
    }

    /** For a procedure whose answer is made of relationships. It refuses before the other kinds' keys are missed. */
    public static void requireStored(ConfigMap config) {
        GraphKind kind = from(config);
        if (kind != STORED) {
            throw SparsifyException.of(
                    "graph is '%s', but this procedure answers with stored relationships, and that graph has none. For the resistance between two of its nodes, use sparsify.resistanceDistance; or write a sparsifier of it, and select that.",
                    Names.keyword(kind));
        }
    }
}
