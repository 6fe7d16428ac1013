package sparsify.certify;

import java.util.List;
import java.util.Optional;
import sparsify.graph.Graph;
import sparsify.linalg.sparse.Side;

/** A test of bounds on sparsifiers of one connected graph. */
interface Proof {
    Certificate certificate();

    /** Tries to show each of the claims, which are on different sides. */
    List<Verdict> test(Graph sparse, List<Claim> claims);

    /** Makes the random vectors of all further tests depend on a key, beside the seed. */
    default void rekey(long key) {}

    /** That L_H lies strictly above (for the lower side) or below (for the upper) {@code bound} · L_G. */
    record Claim(Side side, double bound) {}

    /** @param witness potentials on which the claim fails, if the test came upon some */
    record Verdict(boolean holds, Optional<double[]> witness) {
        static final Verdict HOLDS = new Verdict(true, Optional.empty());
        static final Verdict NOT_SHOWN = new Verdict(false, Optional.empty());
    }
}
