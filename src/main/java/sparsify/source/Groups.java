package sparsify.source;

import java.util.Arrays;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;
import sparsify.graph.Merging;
import sparsify.job.Job;

/**
 * {@link Memberships} group by group. A group's slots start with its anchor, a member of greatest factor, and all sums
 * leave that one out: a total less its one heavy term would have lost the digits of all the faint ones.
 */
public final class Groups {
    private final Memberships memberships;
    /** Per group and apart from the slots, so that a sweep by members finds them in the cache. */
    private final int[] anchors;

    /** Per group, the member of greatest factor after the anchor. */
    private final int[] seconds;

    private final double[] rests;
    private final double[] totals;

    /** Group g has the slots from {@code starts[g]} up to {@code starts[g + 1]}. */
    final int[] starts;

    final int[] members;
    final double[] factors;

    /** Per slot, the sum of its group's factors up to and with it, without the anchor's. */
    private final double[] sums;

    public Groups(Memberships memberships, Job job) {
        this.memberships = memberships;
        Graph graph = memberships.graph();
        int[] sizes = memberships.groupSizes();
        starts = new int[sizes.length + 1];
        for (int group = 0; group < sizes.length; group++) {
            starts[group + 1] = starts[group] + sizes[group];
        }
        members = new int[graph.edgeCount()];
        factors = new double[members.length];
        sums = new double[members.length];
        int[] filled = starts.clone();
        for (int edge = 0; edge < members.length; edge++) {
            job.checkpoint(edge);
            int first = starts[groupOf(edge)];
            int slot = filled[groupOf(edge)]++;
            if (graph.weights()[edge] > factors[first]) {
                members[slot] = members[first];
                factors[slot] = factors[first];
                slot = first;
            }
            members[slot] = graph.sources()[edge];
            factors[slot] = graph.weights()[edge];
        }
        anchors = new int[sizes.length];
        seconds = new int[sizes.length];
        rests = new double[sizes.length];
        totals = new double[sizes.length];
        for (int group = 0; group < sizes.length; group++) {
            double greatest = 0;
            for (int slot = starts[group] + 1; slot < starts[group + 1]; slot++) {
                sums[slot] = sums[slot - 1] + factors[slot];
                if (factors[slot] >= greatest) {
                    greatest = factors[slot];
                    seconds[group] = members[slot];
                }
            }
            if (sizes[group] > 0) {
                anchors[group] = members[starts[group]];
                rests[group] = sums[starts[group + 1] - 1];
                totals[group] = factors[starts[group]] + rests[group];
            }
        }
    }

    public Memberships memberships() {
        return memberships;
    }

    /** The anchor of a group, by its node in the graph of the memberships. */
    public int anchorOf(int node) {
        return anchor(node - memberships.memberCount());
    }

    /**
     * Each group as a star from its anchor, whose edges carry the other members' whole weight in the group. It has the
     * implied graph's components, and about its cuts.
     */
    public Graph stars(Job job) {
        int[] centres = new int[members.length];
        double[] weights = new double[members.length];
        for (int group = 0; group < count(); group++) {
            for (int slot = starts[group]; slot < starts[group + 1]; slot++) {
                centres[slot] = anchors[group];
                weights[slot] = factors[slot] * total(group);
            }
        }
        return MergedGraph.of(memberships.memberCount(), centres, members, weights, members.length, job)
                .graph();
    }

    /** The implied graph, in time that grows with its pairs. The result is the caller's to account for. */
    public Graph list(Job job) {
        Graph graph = memberships.graph();
        double[] weights = new double[memberships.memberCount()];
        int[] partners = new int[weights.length];
        int work = 0;
        try (EdgeList edges =
                new EdgeList(job, (int) Math.min(Graph.MAX_EDGES, memberships.mostEdges()), Merging.SUM)) {
            for (int u = 0; u < weights.length; u++) {
                int count = 0;
                for (int edge = graph.firstEdges()[u]; edge < graph.firstEdges()[u + 1]; edge++) {
                    for (int slot = starts[groupOf(edge)], end = starts[groupOf(edge) + 1]; slot < end; slot++) {
                        job.checkpoint(work++);
                        int v = members[slot];
                        if (v > u) {
                            partners[count] = v;
                            count += weights[v] == 0 ? 1 : 0;
                            weights[v] += graph.weights()[edge] * factors[slot];
                        }
                    }
                }
                for (int i = 0; i < count; i++) {
                    edges.add(u, partners[i], weights[partners[i]]);
                    weights[partners[i]] = 0;
                }
            }
            return edges.drain(weights.length).graph();
        }
    }

    int count() {
        return starts.length - 1;
    }

    int groupOf(int membership) {
        return memberships.graph().targets()[membership] - memberships.memberCount();
    }

    /** The sum of a group's factors without its anchor's. */
    double rest(int group) {
        return rests[group];
    }

    double total(int group) {
        return totals[group];
    }

    /** The slot in whose factor a place falls, counted along those after the anchor's. */
    int slotAt(int group, double place) {
        int first = starts[group];
        // Where the factors are alike, the place tells the slot, which saves a search that misses the cache.
        int guess = first + 1 + (int) (place / rests[group] * (starts[group + 1] - first - 1));
        if (guess < starts[group + 1] && sums[guess - 1] < place && place <= sums[guess]) {
            return guess;
        }
        int found = Arrays.binarySearch(sums, first + 1, starts[group + 1], place);
        return found < 0 ? ~found : found;
    }

    int second(int group) {
        return seconds[group];
    }

    int anchor(int group) {
        return anchors[group];
    }
}
