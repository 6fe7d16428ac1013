package sparsify.method;

/** How much time is spent for fewer edges. */
public enum Effort {
    NORMAL,
    HIGH
}
