package sparsify.certify;

/** How a bound is known. */
public enum Certificate {
    /** Proved by factorisation, up to rounding. */
    EXACT,
    /** Wrong with probability under one in a million per call. */
    PROBABILISTIC
}
