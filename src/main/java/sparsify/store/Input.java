package sparsify.store;

import java.util.function.IntPredicate;

/** What a call has read, as a {@link Writer} needs to know it. */
public interface Input {
    Scope scope();

    /** Whether relationships are the input, and none was found. */
    boolean lacksRelationships();

    /** Whether a write must lock a node, for what was read at it to stay as it is. */
    IntPredicate linked();

    /** Refuses to go on if something was deleted or given another value since it was read. */
    void requireUnchanged();
}
