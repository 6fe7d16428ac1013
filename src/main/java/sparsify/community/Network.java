package sparsify.community;

import java.util.SplittableRandom;
import sparsify.graph.DisjointSets;
import sparsify.job.Job;

/** A graph as {@link Leiden} sees it, at one level of aggregation. Threads may share one. */
interface Network {
    /**
     * One sweep's view of the weights between nodes and labels. It follows the array of labels that it was made for.
     */
    interface Links {
        /** Starts a sweep, in which each node moves at most once. */
        void refresh();

        /**
         * Adds a node's weight to labels of its neighbours. That to its own label is whole; any other may be too
         * small, or left out. False, with nothing added, if no neighbour has moved since the node was last asked for.
         */
        boolean gather(int node, Tally tally);

        void moved(int node, int from, int to);
    }

    /** Per node, the sum of the degrees in the user's graph of the nodes that it stands for. */
    double[] volumes();

    /** The time of a sweep, in steps along an edge. */
    long work();

    /** The heap of one search: its links and its aggregated levels. */
    long searchBytes();

    Links links(int[] labels, SplittableRandom random, Job job);

    /** Links that cross no community's border, for labels that cross none. */
    Links linksWithin(int[] communities, int[] labels, SplittableRandom random, Job job);

    /** A node for each of some compact labels. */
    Network aggregate(int[] labels, int count, Job job);

    Coverage coverage(int[] labels, Job job);

    /** The parts of each label that its own edges hold together. */
    DisjointSets connectedParts(int[] labels, Job job);

    default int nodeCount() {
        return volumes().length;
    }
}
