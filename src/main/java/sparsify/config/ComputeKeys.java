package sparsify.config;

import sparsify.linalg.Solver;

/** How a call computes. */
public record ComputeKeys(Solver solver, long seed, int concurrency) {
    static final Key<Solver> SOLVER = Key.keyword(
            "solver",
            Solver.AUTO,
            "How a part of the graph is solved: 'dense' is exact and suits some thousand nodes, and 'sparse' suits any size.");

    private static final Key<Long> SEED = Key.integer(
                    "randomSeed",
                    "The same seed, data, config and machine give the same result.",
                    "a whole number",
                    Long.MIN_VALUE)
            .orElse(42L);
    private static final Key<Long> CONCURRENCY = Key.count(
                    "concurrency", "The threads that compute, up to the server's limit. It never changes a result.")
            .orElse((long) Math.min(4, Runtime.getRuntime().availableProcessors()));

    public static ComputeKeys from(ConfigMap config) {
        return new ComputeKeys(
                config.get(SOLVER), config.get(SEED), (int) Math.min(Integer.MAX_VALUE, config.get(CONCURRENCY)));
    }
}
