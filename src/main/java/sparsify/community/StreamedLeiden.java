package sparsify.community;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.community.CommunitySearch.Found;
import sparsify.graph.DisjointSets;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Labels;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.source.EdgeStream;

/**
 * {@link Leiden} for edges that can only be gone through. The refinement runs on the {@link NearestPairs} until few
 * blocks are left, one pass aggregates the stream into those, and the higher levels are then listed. Local moving of
 * the nodes themselves takes passes. Every step is judged on the stream.
 */
public final class StreamedLeiden {
    private static final int MOST_BLOCKS = 1_024;

    /** The pairs of the blocks may take about a twelfth of the heap, at this many bytes for each square of a block. */
    private static final int HEAP_PER_SQUARE = 1_500;

    /** Where the blocks stay too many for all of their pairs, a sample has up to so many edges for each node. */
    private static final int SAMPLED_PER_NODE = 6;

    private static final int MOST_ROUNDS = 8;

    /** The search ends after so many rounds in a row without a gain. */
    private static final int MOST_IDLE = 2;

    private final EdgeStream stream;
    private final double[] degrees;
    private final CommunitySearch search;
    private final Job job;
    private final SplittableRandom random;
    private final ListedNetwork nearest;

    private StreamedLeiden(EdgeStream stream, double[] degrees, CommunitySearch search, Job job) {
        this.stream = stream;
        this.degrees = degrees;
        this.search = search;
        this.job = job;
        random = Seeds.stream(search.seed(), 0);
        job.phase("finding near pairs");
        nearest = ListedNetwork.of(NearestPairs.of(stream, degrees, search.gamma(), job), job);
    }

    /** @param threads those that sweep the stream */
    public static long bytes(long nodeCount, int threads, CommunitySearch search, Job job) {
        long pairs = NearestPairs.PER_NODE * nodeCount;
        long blocks = Math.min(nodeCount, mostBlocks(job));
        long exact = blocks * blocks / 2;
        long sampled = nodeCount > blocks ? SAMPLED_PER_NODE * nodeCount * 5 / 4 : 0;
        CommunitySearch fresh = new CommunitySearch(search.gamma(), Optional.empty(), search.patience(), 0);
        long aggregating = Math.max(
                (8L * (threads + 1) + 32) * exact + fresh.listedBytes(blocks, exact, job),
                32 * sampled + fresh.listedBytes(nodeCount, sampled, job));
        long sweeping = (threads + 2L) * EdgeStream.partBytes(nodeCount);
        return ListedNetwork.levelBytes(nodeCount, pairs)
                + 40 * nodeCount
                + Math.max(aggregating, Math.max(sweeping + 32 * pairs, ListedNetwork.searchBytes(nodeCount, pairs)));
    }

    /** For a stream that has edges. The caller reserves its {@link #bytes}. */
    public static Found of(EdgeStream stream, double[] degrees, CommunitySearch search, Job job) {
        return new StreamedLeiden(stream, degrees, search, job).run();
    }

    private Found run() {
        PassMoves moves = new PassMoves(stream, degrees, nearest, search, random, job);
        job.phase("finding communities");
        Found found = moves.improve(search.start().orElseGet(() -> regrouped(Optional.empty(), Optional.empty())));
        int rounds = (int) Math.ceil(MOST_ROUNDS * search.patience());
        for (int round = 1, idle = 0; round <= rounds && idle < MOST_IDLE * search.patience(); round++) {
            job.progress(round / (round + 2.0));
            int[] known = found.communities();
            // Where the best does not move, a rival from other blocks shows which of its parts are in doubt.
            Optional<int[]> borders = Optional.of(known);
            if (idle == 1 && search.start().isEmpty()) {
                Found rival = moves.improve(regrouped(Optional.empty(), Optional.empty()));
                borders = Optional.of(Labels.meet(known, rival.communities()));
                known = search.best(found, rival).communities();
            }
            int[] regrouped = regrouped(Optional.of(known), borders);
            double before = found.coverage().modularity(search.gamma());
            if (!Arrays.equals(regrouped, found.communities())) {
                found = search.best(found, moves.improve(regrouped));
            }
            idle = search.hasSettled(before, found.coverage().modularity(search.gamma())) ? idle + 1 : 0;
        }
        int[] parts = connectedParts(found.communities());
        return new Found(parts, Coverage.of(stream, parts, job));
    }

    /**
     * Compact communities of whole blocks.
     *
     * @param borders labels that no block crosses, and that themselves lie within the communities
     */
    private int[] regrouped(Optional<int[]> communities, Optional<int[]> borders) {
        int[] blocks = blocks(borders);
        int count = Labels.count(blocks);
        double[] volumes = Labels.sums(degrees, blocks, count);
        Graph between = count <= mostBlocks(job) ? summed(blocks, count) : sampled(blocks, count);
        Network coarse = ListedNetwork.of(between, 0, volumes, job);
        List<Optional<int[]>> starts = new ArrayList<>();
        communities.ifPresent(known -> starts.add(Optional.of(Labels.ofBlocks(known, blocks, count))));
        if (search.start().isEmpty()) {
            starts.add(Optional.empty());
        }
        Found[] found = starts.stream()
                .map(start -> new CommunitySearch(search.gamma(), start, search.patience(), random.nextLong())
                        .search(coarse, job))
                .toArray(Found[]::new);
        int[] regrouped = Labels.ofNodes(search.best(found).communities(), blocks);
        Labels.compact(regrouped);
        return regrouped;
    }

    private int[] blocks(Optional<int[]> borders) {
        Leiden leiden = new Leiden(1, 0, random, job);
        Network level = nearest;
        int[] bounds = borders.orElseGet(() -> new int[degrees.length]);
        int[] blocks = Labels.singletons(degrees.length);
        while (level.nodeCount() > mostBlocks(job)) {
            int[] merged = leiden.refine(level, bounds);
            int count = Labels.count(merged);
            if (count > level.nodeCount() * 0.99) {
                break;
            }
            level = level.aggregate(merged, count, job);
            bounds = Labels.ofBlocks(bounds, merged, count);
            blocks = Labels.ofNodes(merged, blocks);
        }
        return blocks;
    }

    private Graph summed(int[] blocks, int count) {
        double[] sums = stream.total(
                (part, batches) -> {
                    double[] own = new double[count * (count + 1) / 2];
                    batches.forEach(batch -> {
                        for (int edge = 0; edge < batch.size(); edge++) {
                            int first = blocks[batch.source(edge)];
                            int second = blocks[batch.target(edge)];
                            int higher = Math.max(first, second);
                            own[higher * (higher + 1) / 2 + first + second - higher] += batch.weight(edge);
                        }
                    });
                    return own;
                },
                EdgeStream::plus,
                job);
        EdgeBuffer edges = new EdgeBuffer(sums.length);
        for (int higher = 0; higher < count; higher++) {
            for (int lower = 0; lower < higher; lower++) {
                double weight = sums[higher * (higher + 1) / 2 + lower];
                if (weight > 0) {
                    edges.add(lower, higher, weight);
                }
            }
        }
        return EdgeBuffer.toGraph(count, List.of(edges), Merging.SUM, job);
    }

    /** Edges between blocks, drawn by their share of what leaves either, and weighted to make up for the others. */
    private Graph sampled(int[] blocks, int count) {
        double[] cuts = cuts(blocks, count);
        double rate = (double) SAMPLED_PER_NODE * blocks.length / count;
        long seed = random.nextLong();
        List<EdgeBuffer> parts = new ArrayList<>();
        stream.sweep(
                (part, batches) -> {
                    SplittableRandom own = Seeds.stream(seed, part);
                    EdgeBuffer drawn = new EdgeBuffer(0);
                    batches.forEach(batch -> {
                        for (int edge = 0; edge < batch.size(); edge++) {
                            int u = blocks[batch.source(edge)];
                            int v = blocks[batch.target(edge)];
                            double weight = batch.weight(edge);
                            if (u != v && weight >= EdgeStream.NEGLIGIBLE) {
                                double chance = Math.min(1, rate * (weight / cuts[u] + weight / cuts[v]));
                                if (own.nextDouble() < chance) {
                                    drawn.add(u, v, weight / chance);
                                }
                            }
                        }
                    });
                    return drawn.trimmed();
                },
                parts::add,
                job);
        return EdgeBuffer.toGraph(count, parts, Merging.SUM, job);
    }

    /** The weight that leaves each block. */
    private double[] cuts(int[] blocks, int count) {
        return stream.total(
                (part, batches) -> {
                    double[] cuts = new double[count];
                    batches.forEach(batch -> {
                        for (int edge = 0; edge < batch.size(); edge++) {
                            int u = blocks[batch.source(edge)];
                            int v = blocks[batch.target(edge)];
                            cuts[u] += u == v ? 0 : batch.weight(edge);
                            cuts[v] += u == v ? 0 : batch.weight(edge);
                        }
                    });
                    return cuts;
                },
                EdgeStream::plus,
                job);
    }

    /** The nearest pairs mostly show that a community is connected, and otherwise a pass does. */
    private int[] connectedParts(int[] communities) {
        int[] near = Labels.of(nearest.connectedParts(communities, job), communities.length);
        if (Labels.count(near) == Labels.count(communities)) {
            return near;
        }
        DisjointSets all = new DisjointSets(communities.length);
        stream.sweep(
                (part, batches) -> {
                    DisjointSets joined = new DisjointSets(communities.length);
                    EdgeBuffer forest = new EdgeBuffer(0);
                    batches.forEach(batch -> {
                        for (int edge = 0; edge < batch.size(); edge++) {
                            int u = batch.source(edge);
                            int v = batch.target(edge);
                            if (communities[u] == communities[v]
                                    && near[u] != near[v]
                                    && joined.union(near[u], near[v])) {
                                forest.add(near[u], near[v], 1);
                            }
                        }
                    });
                    return forest;
                },
                forest -> {
                    for (int edge = 0; edge < forest.size(); edge++) {
                        all.union(forest.source(edge), forest.target(edge));
                    }
                },
                job);
        int[] parts = Arrays.stream(near).map(all::find).toArray();
        Labels.compact(parts);
        return parts;
    }

    private static int mostBlocks(Job job) {
        return (int) Math.min(MOST_BLOCKS, Math.sqrt((double) job.heapLimit() / HEAP_PER_SQUARE));
    }
}
