package sparsify.certify;

import java.util.List;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.linalg.sparse.Side;

/** The Cholesky factorisation of ±(bound · L_G − L_H) exists exactly if the bound holds strictly. */
record ExactProof(Graph original, Job job) implements Proof {
    @Override
    public Certificate certificate() {
        return Certificate.EXACT;
    }

    /** In turn, for one matrix at a time; each factorisation uses all threads. */
    @Override
    public List<Verdict> test(Graph sparse, List<Claim> claims) {
        return claims.stream()
                .map(claim -> holds(sparse, claim.side(), claim.bound()) ? Verdict.HOLDS : Verdict.NOT_SHOWN)
                .toList();
    }

    boolean holds(Graph sparse, Side side, double bound) {
        return DenseLaplacian.isDefinite(original.plus(side.sign() * bound, sparse, -side.sign()), job);
    }
}
