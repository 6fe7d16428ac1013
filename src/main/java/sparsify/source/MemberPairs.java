package sparsify.source;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.source.similarity.SimilarityGraph;

/**
 * The pairs of members that share a group, computed anew in each sweep: one member after another adds up its terms with
 * all later members of its groups. That takes time for every pair in every group, and allows any metric and a cutoff.
 * Where the edges are few enough, its {@link #cost} has them listed or copied into the heap, and later passes read
 * those.
 *
 * @param totals per member, the sum of its b, also over the groups that it has to itself
 * @param cutoff a pair at or under it is no edge
 */
public record MemberPairs(Memberships memberships, double[] totals, Memberships.Metric metric, double cutoff)
        implements EdgeSource {
    /** Each part at work has its own sums for all nodes, so there are few. */
    private static final int PARTS = 8;

    private static final int BATCH = 1 << 11;

    /** A pair this near to the cutoff is at it: 1/√2 · 1/√2 is over a half by its rounding alone. */
    private static final double AT_CUTOFF = 1 + 1e-13;

    /** Passes are slow beside those over a list, so up to this many edges per member are listed if they fit. */
    private static final int LISTED_PER_NODE = 512;

    /** Up to this many are cached, in a quarter of the heap that the search leaves. */
    private static final int CACHED_PER_NODE = 1024;

    private static final int SEARCH_BYTES_PER_NODE = 12 << 10;

    /** A member with more partners than this share of the later members finds them by a scan, and not by a list. */
    private static final double MANY = 0.25;

    public static StreamCost cost(long nodeCount, long allNodes, long groupCount, long membershipCount, Job job) {
        int threads = Math.min(PARTS, job.threadsWith(EdgeStream.partBytes(allNodes)));
        long perThread = 12 * nodeCount + EdgeBuffer.BYTES_PER_EDGE * BATCH;
        long bytes = 8 * groupCount + 16 * membershipCount + 12 * nodeCount + threads * perThread;
        long spare = job.heapLimit() - SEARCH_BYTES_PER_NODE * allNodes;
        return new StreamCost(
                BATCH,
                threads,
                bytes,
                EdgeStream.bytesPerColumn(nodeCount, threads),
                Math.max(SimilarityGraph.WORTH_LISTING, LISTED_PER_NODE * allNodes),
                Math.min(CACHED_PER_NODE * allNodes, spare / 4 / StreamCost.BYTES_PER_CACHED_EDGE),
                membershipCount,
                2);
    }

    @Override
    public int nodeCount() {
        return memberships.memberCount();
    }

    @Override
    public StreamCost cost(int count, Job job) {
        Graph graph = memberships.graph();
        return cost(count, nodeCount(), graph.nodeCount() - nodeCount(), graph.edgeCount(), job);
    }

    @Override
    public double[] weights(Graph pairs, Job job) {
        double[] factors = memberships.graph().weights();
        return pairs.perEdge(
                (u, v) -> weight(
                        memberships.sumOverShared(u, v, (first, second) -> term(factors[first], factors[second])),
                        totals[u],
                        totals[v]),
                job);
    }

    @Override
    public EdgeStream among(int[] nodes, double scale, long mostEdges, Job job) {
        return new Partners(nodes, scale, job);
    }

    private double term(double factor, double other) {
        return metric.isSum() ? factor * other : factor < other ? factor : other;
    }

    /** From the sum of a pair's terms; 0 for no edge. */
    private double weight(double sum, double total, double other) {
        double divisor = metric == Memberships.Metric.JACCARD
                ? total + other - sum
                : metric == Memberships.Metric.OVERLAP ? Math.min(total, other) : 1;
        return sum > AT_CUTOFF * cutoff * divisor ? sum / divisor : 0;
    }

    /** The groups of some members, each in the order of their places, so that a slot's later partners follow it. */
    private final class Partners extends EdgeStream {
        private final int[] nodes;
        private final double scale;
        private final double[] ownTotals;
        private final int[] ends;
        private final int[] places;
        private final double[] factors;

        /** Per membership of these members, its slot. */
        private final int[] slots;

        Partners(int[] nodes, double scale, Job job) {
            super(nodes.length);
            this.nodes = nodes;
            this.scale = scale;
            ownTotals = Arrays.stream(nodes).mapToDouble(node -> totals[node]).toArray();
            Graph graph = memberships.graph();
            ends = new int[graph.nodeCount() - nodeCount() + 1];
            Arrays.stream(nodes).flatMap(this::membershipsOf).forEach(membership -> ends[groupOf(membership) + 1]++);
            Arrays.setAll(ends, group -> group == 0 ? 0 : ends[group - 1] + ends[group]);
            places = new int[ends[ends.length - 1]];
            factors = new double[places.length];
            slots = new int[graph.edgeCount()];
            for (int place = 0; place < nodes.length; place++) {
                for (int edge = graph.firstEdges()[nodes[place]]; edge < graph.firstEdges()[nodes[place] + 1]; edge++) {
                    job.checkpoint(edge);
                    slots[edge] = ends[groupOf(edge)]++;
                    places[slots[edge]] = place;
                    factors[slots[edge]] = graph.weights()[edge];
                }
            }
        }

        @Override
        public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
            inThreads(
                    PARTS,
                    cost(0, job).threads(),
                    part -> sweep.of(part, visitor -> visit(part, visitor, job)),
                    results,
                    job);
        }

        private void visit(int part, Consumer<EdgeBuffer> visitor, Job job) {
            int[] starts = memberships.graph().firstEdges();
            double[] sums = new double[nodes.length];
            int[] partners = new int[nodes.length + 1];
            EdgeBuffer batch = new EdgeBuffer(BATCH);
            for (int u = part; u < nodes.length; u += PARTS) {
                job.checkpoint();
                long terms = 0;
                for (int edge = starts[nodes[u]]; edge < starts[nodes[u] + 1]; edge++) {
                    terms += ends[groupOf(edge)] - slots[edge] - 1;
                }
                boolean many = terms > MANY * (nodes.length - u);
                int count = 0;
                for (int edge = starts[nodes[u]]; edge < starts[nodes[u] + 1]; edge++) {
                    count = many ? 0 : addPartners(slots[edge], ends[groupOf(edge)], sums, partners, count);
                    addTerms(slots[edge], ends[groupOf(edge)], sums);
                }
                count = many ? findPartners(u, sums, partners) : count;
                for (int i = 0; i < count; i++) {
                    int v = partners[i];
                    double weight = scale * weight(sums[v], ownTotals[u], ownTotals[v]);
                    sums[v] = 0;
                    if (weight > 0) {
                        batch.add(u, v, weight);
                    }
                    if (batch.size() == BATCH) {
                        visitor.accept(batch);
                        batch.clear();
                    }
                }
            }
            visitor.accept(batch);
        }

        private int addPartners(int slot, int end, double[] sums, int[] partners, int known) {
            int count = known;
            for (int other = slot + 1; other < end; other++) {
                partners[count] = places[other];
                count += sums[places[other]] == 0 ? 1 : 0;
            }
            return count;
        }

        private void addTerms(int slot, int end, double[] sums) {
            double factor = factors[slot];
            for (int other = slot + 1; other < end; other++) {
                sums[places[other]] += term(factor, factors[other]);
            }
        }

        /** The later members that may be above the cutoff; the sums of the others are cleared. It has no branches. */
        private int findPartners(int u, double[] sums, int[] partners) {
            // Jaccard is above a cutoff c only where the sum is above c / (1 + c) of the two totals.
            double slope = metric == Memberships.Metric.JACCARD ? cutoff / (1 + cutoff) : 0;
            double base = metric.isSum() ? cutoff : slope * ownTotals[u];
            int count = 0;
            for (int v = u + 1; v < sums.length; v++) {
                long bits = Double.doubleToRawLongBits(sums[v]);
                long isAbove = (Double.doubleToRawLongBits(base + slope * ownTotals[v]) - bits) >> 63;
                partners[count] = v;
                count -= (int) isAbove;
                sums[v] = Double.longBitsToDouble(bits & isAbove);
            }
            return count;
        }

        private IntStream membershipsOf(int member) {
            return IntStream.range(
                    memberships.graph().firstEdges()[member],
                    memberships.graph().firstEdges()[member + 1]);
        }

        private int groupOf(int membership) {
            return memberships.graph().targets()[membership] - nodeCount();
        }
    }
}
