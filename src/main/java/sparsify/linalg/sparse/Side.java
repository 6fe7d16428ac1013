package sparsify.linalg.sparse;

/** One end of the spectrum of L_H against L_G. */
public enum Side {
    LOWER,
    UPPER;

    /** The direction away from the spectrum. */
    public int sign() {
        return this == UPPER ? 1 : -1;
    }

    /** The side that task 0 or 1 of a parallel loop works on. */
    public static Side of(int task) {
        return task == 0 ? LOWER : UPPER;
    }
}
