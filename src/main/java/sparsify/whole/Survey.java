package sparsify.whole;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import sparsify.graph.DisjointSets;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.HeavyForest;
import sparsify.graph.Linkage;
import sparsify.graph.Merging;
import sparsify.graph.RootedForest;
import sparsify.job.Job;
import sparsify.linalg.WeakCuts;
import sparsify.source.EdgeStream;
import sparsify.source.StreamOperator;

/**
 * What a few sweeps find out about a graph: a heavy spanning forest, and the clusters that its bridges and its weak
 * cuts leave. Each cluster is connected by edges of the forest.
 *
 * <p>One sweep grows the forest, and the next adds up the weight across each of its merges, so the memory follows the
 * nodes. A merge is weak if that weight vanishes beside the greatest degree on each side, or its edge beside the
 * heaviest edge on each side; or, by a far wider ratio, beside those of one side.
 */
final class Survey {
    /** A product over a stream adds up a whole degree, and a cut must stand out from the rounding of that. */
    private static final double WEAK = 1e-9;

    /** A node this far under the greatest degree would take single precision out of its range. */
    private static final double FAINT = 1e-18;

    final int nodeCount;
    final long edgeCount;
    final Linkage linkage;

    /** Per node, the number of some node of its cluster. */
    int[] labels;

    /** Of the edges within clusters, with the bridges that were cut last. */
    Sums sums;

    /**
     * @param degrees per node
     * @param marks per node, the exclusive or of its edges' hashes
     * @param totals per merge, the weight of the edges between its two sets
     * @param counts per merge, their number
     */
    record Sums(double[] degrees, long[] marks, double[] totals, long[] counts) implements Serializable {
        Sums(int size) {
            this(new double[size], new long[size], new double[size], new long[size]);
        }

        Sums plus(Sums other) {
            for (int i = 0; i < degrees.length; i++) {
                degrees[i] += other.degrees[i];
                marks[i] ^= other.marks[i];
                totals[i] += other.totals[i];
                counts[i] += other.counts[i];
            }
            return this;
        }
    }

    /** @param stream all edges of the graph */
    Survey(EdgeStream stream, int nodeCount, Job job) {
        this.nodeCount = nodeCount;
        job.phase("finding components");
        EdgeBuffer forest = stream.total(
                (part, batches) -> {
                    HeavyForest ofPart = new HeavyForest(nodeCount);
                    batches.forEach(ofPart::add);
                    return ofPart.edges();
                },
                (first, second) -> HeavyForest.of(nodeCount, first, second),
                job);
        linkage = Linkage.heaviestFirst(nodeCount, forest, job);
        labels = new int[nodeCount];
        sums = sum(stream, linkage, labels, job);
        edgeCount = Arrays.stream(sums.counts).sum();
        // A cluster's sums must be its own, and those may show further weak cuts.
        while (divide(job)) {
            sums = sum(stream, linkage, labels, job);
        }
    }

    /** Its sums, and on each thread a forest with the edges that wait to be sorted into it. */
    static long bytes(long nodeCount, int batchSize, int threads) {
        long waiting =
                Math.max(HeavyForest.LEAST_WAITING, 2 * nodeCount) + Math.min(batchSize, nodeCount * nodeCount / 2);
        return 128 * nodeCount + (1 + threads) * (30 * waiting + 20 * nodeCount);
    }

    /** Whether a merge's edge lies within a cluster. */
    boolean isInner(int merge) {
        return labels[linkage.merges().source(merge)] == labels[linkage.merges().target(merge)];
    }

    /** Those that have edges. Their nodes are in the order of the linkage, so that near ones share batches. */
    List<StreamOperator.Cluster> clusters() {
        int[] sizes = new int[nodeCount];
        int[] places = new int[nodeCount];
        Arrays.stream(linkage.order()).forEach(node -> places[node] = sizes[labels[node]]++);
        Map<Integer, int[]> members = new HashMap<>();
        Map<Integer, EdgeBuffer> trees = new TreeMap<>();
        long[] counts = new long[nodeCount];
        IntStream.range(0, linkage.merges().size()).filter(this::isInner).forEach(merge -> {
            int u = linkage.merges().source(merge);
            int v = linkage.merges().target(merge);
            int[] nodes = members.computeIfAbsent(labels[u], label -> new int[sizes[label]]);
            nodes[places[u]] = u;
            nodes[places[v]] = v;
            trees.computeIfAbsent(labels[u], label -> new EdgeBuffer(nodes.length - 1))
                    .add(places[u], places[v], sums.totals[merge]);
            counts[labels[u]] += sums.counts[merge];
        });
        List<StreamOperator.Cluster> clusters = new ArrayList<>();
        trees.forEach((label, tree) -> {
            int[] nodes = Objects.requireNonNull(members.get(label));
            double degree = Arrays.stream(nodes)
                    .mapToDouble(node -> sums.degrees[node])
                    .max()
                    .orElseThrow();
            clusters.add(new StreamOperator.Cluster(
                    nodes, Math.min(counts[label], nodes.length * (nodes.length - 1L) / 2), degree, tree, false));
        });
        return clusters;
    }

    /** The forest's edges within clusters. */
    Graph innerForest(Job job) {
        EdgeBuffer merges = linkage.merges();
        EdgeBuffer inner = new EdgeBuffer(merges.size());
        IntStream.range(0, merges.size())
                .filter(this::isInner)
                .forEach(merge -> inner.add(merges.source(merge), merges.target(merge), merges.weight(merge)));
        return EdgeBuffer.toGraph(nodeCount, List.of(inner), Merging.SUM, job);
    }

    private static Sums sum(EdgeStream stream, Linkage linkage, int[] labels, Job job) {
        job.phase("finding weak cuts");
        return stream.total(
                (part, batches) -> {
                    Sums sums = new Sums(labels.length);
                    batches.forEach(batch -> {
                        for (int edge = 0; edge < batch.size(); edge++) {
                            int u = batch.source(edge);
                            int v = batch.target(edge);
                            if (labels[u] == labels[v]) {
                                int merge = linkage.merge(u, v);
                                long hash = hash(u, v);
                                sums.degrees[u] += batch.weight(edge);
                                sums.degrees[v] += batch.weight(edge);
                                sums.marks[u] ^= hash;
                                sums.marks[v] ^= hash;
                                sums.totals[merge] += batch.weight(edge);
                                sums.counts[merge]++;
                            }
                        }
                    });
                    return sums;
                },
                Sums::plus,
                job);
    }

    /** Kruskal's algorithm, which refuses bridges and weak merges. True if it found a new weak one. */
    private boolean divide(Job job) {
        EdgeBuffer merges = linkage.merges();
        BitSet bridges = bridges(job);
        DisjointSets clusters = new DisjointSets(nodeCount);
        double[] greatest = sums.degrees.clone();
        double[] heaviest = new double[nodeCount];
        boolean foundWeak = false;
        for (int merge = 0; merge < merges.size(); merge++) {
            job.checkpoint(merge);
            if (isInner(merge) && !bridges.get(merge)) {
                int a = clusters.find(merges.source(merge));
                int b = clusters.find(merges.target(merge));
                double greater = Math.max(greatest[a], greatest[b]);
                double weight = merges.weight(merge);
                double heavier = Math.max(weight, Math.max(heaviest[a], heaviest[b]));
                // Passes add up whole cuts, and a listed graph is factored edge by edge.
                if (sums.totals[merge] >= Math.max(WEAK * Math.min(greatest[a], greatest[b]), FAINT * greater)
                        && weight
                                >= Math.max(
                                        Math.min(heaviest[a], heaviest[b]) / WeakCuts.SINGLE_PRECISION,
                                        FAINT * heavier)) {
                    clusters.union(a, b);
                    greatest[clusters.find(a)] = greater;
                    heaviest[clusters.find(a)] = heavier;
                } else {
                    foundWeak = true;
                }
            }
        }
        labels = IntStream.range(0, nodeCount).map(clusters::find).toArray();
        return foundWeak;
    }

    /**
     * The marks of a subtree cancel, but for the edges that leave it. An edge that is taken for a bridge by the chance
     * of 2⁻⁶⁴ only makes a cut whose edges are listed.
     */
    private BitSet bridges(Job job) {
        long[] marks = sums.marks.clone();
        RootedForest rooted = new RootedForest(innerForest(job), sums.degrees, job);
        BitSet bridges = new BitSet();
        for (int i = nodeCount - 1; i >= 0; i--) {
            int node = rooted.order()[i];
            int parent = rooted.parents()[node];
            if (parent != node) {
                bridges.set(linkage.merge(node, parent), marks[node] == hash(node, parent));
                marks[parent] ^= marks[node];
            }
        }
        return bridges;
    }

    private static long hash(int u, int v) {
        long mixed = ((long) Math.min(u, v) << 32 | Math.max(u, v)) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
        return mixed ^ mixed >>> 32;
    }
}
