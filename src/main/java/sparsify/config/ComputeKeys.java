package sparsify.config;

import sparsify.linalg.Solver;

/** How a call computes. */
public record ComputeKeys(Solver solver, long seed, int concurrency) {
    private static final long DEFAULT_SEED = 42;
    private static final int DEFAULT_CONCURRENCY = 4;

    public static ComputeKeys from(ConfigMap config) {
        long cores = Math.min(DEFAULT_CONCURRENCY, Runtime.getRuntime().availableProcessors());
        return new ComputeKeys(
                config.keyword("solver", Solver.AUTO),
                config.integer("randomSeed", "a whole number", Long.MIN_VALUE, DEFAULT_SEED),
                (int) Math.min(
                        Integer.MAX_VALUE, config.integer("concurrency", "a whole number, 1 or more", 1, cores)));
    }
}
