package sparsify.engine;

/** How much time is spent for fewer edges. */
public enum Effort {
    LOW,
    NORMAL,
    HIGH
}
