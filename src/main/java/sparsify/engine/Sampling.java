package sparsify.engine;

/** How a theorem's sample is drawn. */
public enum Sampling {
    INDEPENDENT,
    REPLACEMENT,
    SPANNING_TREES
}
