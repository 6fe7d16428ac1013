package sparsify.config;

import sparsify.job.SparsifyException;

/** The key {@code graph}: which graph a procedure works on. */
public enum GraphKind {
    STORED,
    COOCCURRENCE,
    SIMILARITY;

    /** As the procedures have it that take every kind. */
    public static final Key<GraphKind> KEY = Key.keyword(
            "graph",
            STORED,
            "Which graph is meant: stored relationships, nodes that share neighbours, or nodes with like vectors.");

    private static final Key<GraphKind> ONLY_STORED = new Key<>(
            KEY.name(),
            "This procedure answers with stored relationships, so it refuses all but 'stored'.",
            KEY.expected(),
            KEY.convert(),
            KEY.fallback(),
            true);

    public static GraphKind from(ConfigMap config) {
        return config.get(KEY);
    }

    /** For a procedure whose answer is made of relationships. It refuses before the other kinds' keys are missed. */
    public static void requireStored(ConfigMap config) {
        GraphKind kind = config.get(ONLY_STORED);
        if (kind != STORED) {
            throw SparsifyException.of(
                    "graph is '%s', but this procedure answers with stored relationships, and that graph has none. For the resistance between two of its nodes, use sparsify.resistanceDistance; or write a sparsifier of it, and select that.",
                    Names.keyword(kind));
        }
    }
}
