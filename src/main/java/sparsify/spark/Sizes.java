package sparsify.spark;

/**
 * How the job cuts up its work. They follow from no setting of the cluster, so that the result does not either.
 *
 * @param edgesPerPart about so many edges are merged, and then swept, by one task
 * @param pairsPerPart about so many pairs of vectors are compared by one task
 * @param listedPerNode the most edges per vector that are kept on the executors, and not computed in each pass
 */
record Sizes(int edgesPerPart, int pairsPerPart, int listedPerNode) {
    /** A list then takes at most 160 KB per node of the executors' memory and disks. */
    static final Sizes USUAL = new Sizes(2_000_000, 16_000_000, 10_000);
}
