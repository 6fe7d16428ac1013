package sparsify.whole;

import sparsify.certify.Bounds;
import sparsify.community.CommunitySearch;
import sparsify.community.Coverage;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.source.Excerpt;
import sparsify.source.GraphOperator;

/**
 * The user's graph G, whether its edges are listed, implied by memberships, or can only be gone through. It may have
 * many components, lone nodes and weights of any span. {@link #list} holds all of its edges. A partition lists the
 * parts that have few, and the passes over a stream may keep a copy of those that fit in the heap.
 *
 * <p>It is for the driving thread of a job. What it returns is accounted for until the job ends, unless it can be
 * closed or says otherwise.
 */
public interface WholeGraph {
    int nodeCount();

    /** The number of edges, or an upper bound where they cannot be counted without being listed. */
    long edgeCount(Job job);

    /** Lone nodes included. */
    DisjointSets components(Job job);

    /** The degrees, and the Laplacian times a block of vectors. Only one is open at a time. */
    GraphOperator operator(Job job);

    /** The weight in G of each edge of another graph on the same nodes, or 0 where G has none. */
    double[] weights(Graph pairs, Job job);

    /** The subgraph among some nodes, which ascend and are numbered by their places. */
    default WholeGraph among(int[] nodes, Job job) {
        return nodes.length == nodeCount()
                ? this
                : contracted(Excerpt.of(nodes, nodeCount(), 1).places(), nodes.length, job);
    }

    /** A node for each label, and between two the sum of the weights between their nodes. A negative label is none. */
    WholeGraph contracted(int[] labels, int labelCount, Job job);

    /** How much of the weight some labels hold together. They lie from 0 up to the number of nodes. */
    Coverage coverage(int[] labels, Job job);

    /** Communities of high modularity. The result is the caller's to account for. */
    CommunitySearch.Found communities(CommunitySearch search, Job job);

    /** All edges. The result is the caller's to account for. */
    Graph list(Job job);

    Partition partition(Partition.Rules rules, Job job);

    /** The bounds of the graph that products and lists see, against the one that is defined. */
    default Bounds rounding() {
        return Bounds.IDENTICAL;
    }
}
