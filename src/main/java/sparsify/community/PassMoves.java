package sparsify.community;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.Labels;
import sparsify.job.Job;
import sparsify.linalg.sparse.Rows;
import sparsify.source.EdgeStream;

/**
 * Local moving for a stream. One pass sums each node's weight to a few communities, and then all nodes move at once.
 * Moves at once can undo each other, so the next pass judges them: if they lost, a random half is tried instead.
 */
record PassMoves(
        EdgeStream stream,
        double[] degrees,
        ListedNetwork nearest,
        CommunitySearch search,
        SplittableRandom random,
        Job job) {
    /** The communities that a node is weighed against. Where there are more, they are those of its nearest pairs. */
    static final int CANDIDATES = Rows.WIDTH;

    private static final int MOST_PASSES = 12;
    private static final double LEAST_SHARE = 0.1;
    private static final double LEAST_GAIN = 1e-9;
    private static final int NONE = -1;

    /** @param wishes per node, the community that it would move to, or its own */
    private record Judged(CommunitySearch.Found found, int[] wishes) {}

    /** Communities that are no worse than these compact ones. */
    CommunitySearch.Found improve(int[] communities) {
        Judged best = judge(communities);
        double share = 1;
        for (int pass = 1; pass < MOST_PASSES * search.patience() && share >= LEAST_SHARE; pass++) {
            int[] tried = best.found.communities().clone();
            for (int u = 0; u < tried.length; u++) {
                tried[u] = random.nextDouble() < share ? best.wishes[u] : tried[u];
            }
            if (Arrays.equals(tried, best.found.communities())) {
                break;
            }
            Labels.compact(tried);
            Judged next = judge(tried);
            double before = best.found.coverage().modularity(search.gamma());
            double after = next.found.coverage().modularity(search.gamma());
            if (after < before) {
                share /= 2;
                continue;
            }
            best = next;
            if (search.hasSettled(before, after)) {
                break;
            }
        }
        return best.found;
    }

    private Judged judge(int[] communities) {
        int count = Labels.count(communities);
        int width = Math.min(CANDIDATES, count);
        // A community has one place among any node's candidates, so a pass finds it there without a search.
        int[] places = Arrays.stream(Labels.shuffled(count, random))
                .map(number -> number % width)
                .toArray();
        int[][] candidates = candidates(communities, places, width);
        double[][] weights = weigh(communities, places, candidates, width);
        double[] volumes = Labels.sums(degrees, communities, count);
        double total = Arrays.stream(volumes).sum();
        int[] wishes = communities.clone();
        double inside = 0;
        for (int u = 0, unused = count; u < wishes.length; u++) {
            job.checkpoint(u);
            int own = communities[u];
            double price = search.gamma() * (degrees[u] / total);
            inside += weights[u][places[own]];
            double best = weights[u][places[own]] - price * (volumes[own] - degrees[u]) + LEAST_GAIN * degrees[u];
            for (int place = 0; place < width; place++) {
                int other = candidates[u][place];
                if (other != own && weights[u][place] > 0 && weights[u][place] - price * volumes[other] > best) {
                    best = weights[u][place] - price * volumes[other];
                    wishes[u] = other;
                }
            }
            wishes[u] = best < 0 && unused < wishes.length ? unused++ : wishes[u];
        }
        return new Judged(new CommunitySearch.Found(communities, Coverage.of(total - inside, volumes)), wishes);
    }

    private int[][] candidates(int[] communities, int[] places, int width) {
        int[][] candidates = new int[communities.length][];
        int[] all = new int[width];
        Arrays.fill(all, NONE);
        for (int community = 0; community < places.length && places.length == width; community++) {
            all[places[community]] = community;
        }
        Arrays.setAll(candidates, u -> {
            job.checkpoint(u);
            if (places.length == width) {
                return all;
            }
            int[] own = all.clone();
            for (int slot = nearest.starts()[u]; slot < nearest.starts()[u + 1]; slot++) {
                int community = communities[nearest.neighbours()[slot]];
                own[places[community]] = community;
            }
            own[places[communities[u]]] = communities[u];
            return own;
        });
        return candidates;
    }

    private double[][] weigh(int[] communities, int[] places, int[][] candidates, int width) {
        return stream.total(
                (part, batches) -> {
                    double[][] sums = new double[communities.length][width];
                    batches.forEach(batch -> {
                        for (int edge = 0; edge < batch.size(); edge++) {
                            int u = batch.source(edge);
                            int v = batch.target(edge);
                            add(communities[v], places[communities[v]], batch.weight(edge), candidates[u], sums[u]);
                            add(communities[u], places[communities[u]], batch.weight(edge), candidates[v], sums[v]);
                        }
                    });
                    return sums;
                },
                EdgeStream::plusRows,
                job);
    }

    private static void add(int community, int place, double weight, int[] candidates, double[] sums) {
        if (candidates[place] == community) {
            sums[place] += weight;
        }
    }
}
