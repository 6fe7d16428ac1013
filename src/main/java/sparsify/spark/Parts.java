package sparsify.spark;

import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import sparsify.graph.EdgeBuffer;
import sparsify.source.Excerpt;
import sparsify.source.StreamCost;

/**
 * A graph's edges on the executors, listed there or computed in each pass. Nodes are dealt into some groups, and a part
 * has the edges between two of them. It then meets few of the nodes, which keeps its sums small.
 *
 * @param picker gives the edges among some nodes, with a partition for each part
 * @param listedCount about how many edges the list has; 0 if there is none
 * @param rounding the share of itself by which a weight may differ from its definition
 */
record Parts(
        int count,
        Function<Broadcast<Packed<Excerpt>>, JavaRDD<EdgeBuffer>> picker,
        long listedCount,
        double rounding) {
    /** The most edges that are handed on at a time. */
    static final int BATCH = 1 << 14;

    /** Starting a job takes as long as a pass over so many edges in the heap. */
    private static final long WORK_PER_JOB = 200_000_000;

    /** Up to these sizes, merging the parts' results on the executors takes longer than it saves. */
    private static final int FEW_PARTS = 8;

    private static final int FEW_NODES = 1 << 15;

    private static final int LEAST_GROUPS = 2;
    private static final int MOST_GROUPS = 32;

    /** For parts of about so many edges, whatever the cluster. */
    static int groupCount(long edgeCount, long edgesPerPart) {
        return (int)
                Math.max(LEAST_GROUPS, Math.min(MOST_GROUPS, Math.ceil(Math.sqrt(2.0 * edgeCount / edgesPerPart))));
    }

    /** Whether the results of a pass over so many nodes go to the driver part by part. */
    static boolean areFew(int partCount, long nodeCount) {
        return partCount <= FEW_PARTS && nodeCount <= FEW_NODES;
    }

    /**
     * In the driver. It holds what it sends as rows, packed, and in the blocks of a broadcast; and what comes back
     * once, or else part by part and as their sum.
     */
    static StreamCost cost(long count, long allNodes, int partCount, long worthListing) {
        int copies = 3 + (areFew(partCount, count) ? partCount + 3 : 1);
        return new StreamCost(
                BATCH,
                1,
                12 * allNodes + 24 * copies * count,
                Double.BYTES * copies * count,
                worthListing,
                0,
                WORK_PER_JOB,
                1);
    }

    /** The first pass leaves the edges in the executors' memory, or on their disks. */
    static Parts listed(JavaRDD<EdgeBuffer> edges, long count, double rounding, DriverHost driver) {
        JavaRDD<EdgeBuffer> kept = driver.cached(edges, StorageLevel.MEMORY_AND_DISK());
        return new Parts(
                kept.getNumPartitions(),
                excerpt -> kept.map(batch -> excerpt.value().get().of(batch)),
                count,
                rounding);
    }
}
