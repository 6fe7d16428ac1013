package sparsify.community;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.graph.Labels;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.source.Memberships;

/**
 * Runs {@link Leiden} until it gains no more. Faint structure has many local optima, so a graph that is small enough is
 * searched from several starts, and then once more on the blocks that all of those keep together.
 *
 * @param start the communities to start from. With them there is one start, so that the result stays near to them
 * @param patience 1 for the usual; the starts and the iterations grow with it
 */
public record CommunitySearch(double gamma, Optional<int[]> start, double patience, long seed) {
    /** All starts together make sweeps of about this much work. */
    private static final double WORK = 1.6e7;

    private static final int MOST_STARTS = 8;
    private static final int MOST_ITERATIONS = 12;
    private static final int MOST_SWEEPS = 16;
    private static final int ROUGH_SWEEPS = 4;

    /** An iteration that gains under this share of the modularity is the last. */
    private static final double LEAST_GAIN = 3e-4;

    /** Compact communities. Those that answer about a whole graph are also connected. */
    public record Found(int[] communities, Coverage coverage) {}

    public long listedBytes(long nodeCount, long edgeCount, Job job) {
        return bytes(
                ListedNetwork.levelBytes(nodeCount, edgeCount),
                ListedNetwork.searchBytes(nodeCount, edgeCount),
                nodeCount,
                ListedNetwork.work(nodeCount, edgeCount),
                job);
    }

    /** @param nodeCount of the members and the groups together */
    public long groupBytes(long nodeCount, long membershipCount, Job job) {
        return bytes(
                GroupNetwork.levelBytes(nodeCount, membershipCount),
                GroupNetwork.searchBytes(nodeCount, membershipCount),
                nodeCount,
                GroupNetwork.work(nodeCount, membershipCount),
                job);
    }

    /** What one quick iteration finds, as any tool might. */
    public static Found roughly(Graph graph, long seed, Job job) {
        long bytes = ListedNetwork.levelBytes(graph.nodeCount(), graph.edgeCount())
                + ListedNetwork.searchBytes(graph.nodeCount(), graph.edgeCount());
        return job.withHeap(bytes, "finding communities", () -> {
            Network network = ListedNetwork.of(graph, job);
            int[] communities = new Leiden(1, ROUGH_SWEEPS, Seeds.stream(seed, 0), job)
                    .iterate(network, Labels.singletons(graph.nodeCount()));
            return new Found(communities, network.coverage(communities, job));
        });
    }

    public Found of(Graph graph, Job job) {
        return job.withHeap(
                listedBytes(graph.nodeCount(), graph.edgeCount(), job),
                "finding communities",
                () -> connected(ListedNetwork.of(graph, job), job));
    }

    public Found of(Memberships memberships, Job job) {
        Graph graph = memberships.graph();
        GroupLinks.admit(graph.edgeCount());
        return job.withHeap(
                groupBytes(graph.nodeCount(), graph.edgeCount(), job),
                "finding communities",
                () -> connected(GroupNetwork.of(memberships, job), job));
    }

    /** Its communities need not be connected. */
    Found search(Network network, Job job) {
        int[] alone = Labels.singletons(network.nodeCount());
        int starts = (int) starts(network.work());
        if (starts < 2) {
            return converged(network, start.orElse(alone), Seeds.stream(seed, 0), job);
        }
        Found[] found = new Found[starts];
        job.forEachOfPhase(
                starts,
                job.threadsWith(network.searchBytes()),
                index -> found[index] = converged(network, alone, Seeds.stream(seed, index), job));
        int[] cores = Arrays.stream(found)
                .map(Found::communities)
                .reduce(Labels::meet)
                .orElseThrow();
        int[] best = recombined(network, cores, best(found).communities, starts, job);
        return converged(network, best, Seeds.stream(seed, -1), job);
    }

    Found best(Found... found) {
        return Arrays.stream(found)
                .max(Comparator.comparingDouble(each -> each.coverage.modularity(gamma)))
                .orElseThrow();
    }

    /** Whether a step gained too little to be worth another. */
    boolean hasSettled(double before, double after) {
        return after - before <= LEAST_GAIN / patience * Math.abs(after);
    }

    private Found connected(Network network, Job job) {
        job.phase("finding communities");
        int[] found = search(network, job).communities;
        int[] parts = Labels.of(network.connectedParts(found, job), found.length);
        return new Found(parts, network.coverage(parts, job));
    }

    /** The best of searches among the cores: one from the communities that are known, and the others from nothing. */
    private int[] recombined(Network network, int[] cores, int[] known, int starts, Job job) {
        int count = Labels.count(cores);
        Network coarse = network.aggregate(cores, count, job);
        Found[] found = new Found[starts];
        job.forEach(starts, job.threadsWith(network.searchBytes()), index -> {
            int[] from = index == 0 ? Labels.ofBlocks(known, cores, count) : Labels.singletons(count);
            found[index] = converged(coarse, from, Seeds.stream(seed, starts + (long) index), job);
        });
        return Labels.ofNodes(best(found).communities, cores);
    }

    private Found converged(Network network, int[] from, SplittableRandom random, Job job) {
        Leiden leiden = new Leiden(gamma, MOST_SWEEPS, random, job);
        Found found = new Found(from, network.coverage(from, job));
        int most = (int) Math.ceil(patience * MOST_ITERATIONS);
        for (int iteration = 1; iteration <= most; iteration++) {
            double before = found.coverage.modularity(gamma);
            int[] communities = leiden.iterate(network, found.communities);
            found = new Found(communities, network.coverage(communities, job));
            job.progress(iteration / (iteration + 2.0));
            if (hasSettled(before, found.coverage.modularity(gamma))) {
                break;
            }
        }
        return found;
    }

    /** Rounded down; under two, there is one. */
    private double starts(long work) {
        return start.isPresent() ? 0 : patience * Math.min(MOST_STARTS, WORK / Math.max(1, work));
    }

    /** The network, its cores, a search on each thread and what each start found. It never falls as a network grows. */
    private long bytes(long level, long search, long nodeCount, long work, Job job) {
        double starts = starts(work);
        double searches = Math.max(1, Math.min(starts, job.threadsWith(search)));
        return (long) (level * (1 + Math.min(1, starts / 2)) + searches * search + 8 * starts * nodeCount);
    }
}
