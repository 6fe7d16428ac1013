package sparsify.sample;

import java.util.Optional;
import sparsify.linalg.sparse.Estimate;

/** A way to look for a sparsifier of one connected graph. What it finds is estimated, and not yet proved. */
public interface Search {
    /**
     * The fewest edges found that seem to be within the target; nothing if none could be dropped. It may be asked again
     * for a lower target.
     */
    Optional<Estimate> within(double target);

    /** The least error found with at most so many edges: enough for a spanning tree, and fewer than all. */
    Estimate atBudget(int budget);
}
