package sparsify.job;

/** What a {@link Job} needs from the program around it. Only the thread that drives the job calls these methods. */
public interface Host {
    /** A host that never cancels, shows nothing and grants all memory. */
    Host NONE = new Host() {};

    /** Throws if the work should stop. */
    default void checkCancelled() {}

    /** Shows the phase and the share done. */
    default void showProgress(String status) {}

    /** The heap that a job can count on, by the settings and whatever the load. */
    default long heapLimit() {
        return Long.MAX_VALUE;
    }

    /** Accounts for heap that is about to be allocated, or throws a {@link SparsifyException} if it does not fit. */
    default void reserveHeap(long bytes, String purpose) {}

    default void releaseHeap(long bytes) {}
}
