package sparsify.whole;

import sparsify.linalg.sparse.PassCost;

/**
 * The counts that the memory for a graph follows, if it is not in the heap. They are known before it is read.
 *
 * @param edgeCount at least the number of edges
 * @param passWork the time of a pass, as the number of edges in the heap whose pass would take as long
 * @param worthListing the most edges for which a list in the heap is better than passes
 * @param findingBytes the heap that finding its partition takes
 * @param heldBytes the heap that the partition holds
 * @param passBytes the further heap while passes are made
 * @param bytesPerColumn what a product holds beside that, for each of its columns
 * @param threads those that share a pass
 * @param groupCount the groups whose memberships a pass sweeps, twice; 0 for a stream
 */
public record Extent(
        long nodeCount,
        long edgeCount,
        PassCost passCost,
        long passWork,
        long worthListing,
        long findingBytes,
        long heldBytes,
        long passBytes,
        long bytesPerColumn,
        int threads,
        long groupCount) {
    /** Of a graph in the heap, which holds so many bytes while passes are made. */
    public static Extent ofListed(long nodeCount, long edgeCount, long passBytes) {
        return new Extent(nodeCount, edgeCount, PassCost.CHEAP, edgeCount, 0, 0, 0, passBytes, 0, 1, 0);
    }

    /** The further heap while passes of so many columns are made. */
    public long openBytes(int columns) {
        return passBytes + columns * bytesPerColumn;
    }
}
