package sparsify.certify;

import java.util.Optional;
import sparsify.graph.Graph;

/** A test of one side of one block's bounds. */
interface Proof {
    /** Tries to show that L_H lies above (for the lower side) or below (for the upper) {@code bound} · L_G. */
    Outcome test(Graph sparse, double bound);

    /** @param witness potentials on which the bound fails, if the test came upon some */
    record Outcome(boolean holds, Optional<double[]> witness) {
        static final Outcome HOLDS = new Outcome(true, Optional.empty());
        static final Outcome NOT_SHOWN = new Outcome(false, Optional.empty());
    }
}
