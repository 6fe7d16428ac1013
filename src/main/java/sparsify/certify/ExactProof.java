package sparsify.certify;

import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.dense.DenseLaplacian;

/** The Cholesky factorisation of ±(bound · L_G − L_H) exists exactly if the bound holds strictly. */
record ExactProof(Graph original, Side side, Job job) implements Proof {
    @Override
    public Outcome test(Graph sparse, double bound) {
        Graph difference = side.slack(original, sparse, bound);
        return DenseLaplacian.isDefinite(difference, job) ? Outcome.HOLDS : Outcome.NOT_SHOWN;
    }
}
