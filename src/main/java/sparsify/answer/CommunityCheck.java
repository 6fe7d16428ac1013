package sparsify.answer;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.community.CommunitySearch;
import sparsify.community.Coverage;
import sparsify.engine.Sparsification;
import sparsify.graph.Labels;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/**
 * Whether a sparsifier would mislead someone who looks for communities in it. An error of eps in every cut swamps a
 * modularity under about eps, and an algorithm then finds the noise of the draw, with a good score.
 */
public final class CommunityCheck {
    /** The share of their modularity that communities should keep on the whole graph. */
    private static final double KEPT = 0.8;

    /** A score under this misleads nobody. */
    private static final double LEAST_MODULARITY = 0.01;

    /** A result with this share of the edges has the noise of the graph itself, and little of its own. */
    private static final double NEARLY_ALL = 0.9;

    /** A stream of more edges than this is judged among a quarter of its nodes, which is a sixteenth of a pass. */
    private static final int MANY_EDGES = 250_000;

    private CommunityCheck() {}

    /** A warning, or none. It is a rough test: one quick search, and at most one sweep over the whole graph. */
    public static List<String> of(WholeGraph whole, Sparsification result, long seed, Job job) {
        if (result.bounds().eps() < LEAST_MODULARITY || result.keptCount() > NEARLY_ALL * whole.edgeCount(job)) {
            return List.of();
        }
        job.phase("trying communities");
        CommunitySearch.Found found = CommunitySearch.roughly(result.graph(), seed, job);
        double seeming = found.coverage().modularity(1);
        if (seeming < LEAST_MODULARITY) {
            return List.of();
        }
        double real = coverage(whole, found.communities(), seed, job).modularity(1);
        return real >= KEPT * seeming
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT,
                        "Do not look for communities in this result: some that have a modularity of %.3f in it have only about %.3f in the whole graph. Use sparsify.communities, which answers on the whole graph, or a lower eps.",
                        seeming,
                        real));
    }

    private static Coverage coverage(WholeGraph whole, int[] communities, long seed, Job job) {
        if (!(whole instanceof StreamedGraph) || whole.edgeCount(job) <= MANY_EDGES) {
            return whole.coverage(communities, job);
        }
        SplittableRandom random = Seeds.stream(seed, -1);
        int[] some = IntStream.range(0, communities.length)
                .filter(node -> random.nextInt(4) == 0)
                .toArray();
        int[] labels =
                Arrays.copyOf(Arrays.stream(some).map(node -> communities[node]).toArray(), communities.length);
        Labels.compact(labels);
        return whole.among(some, job).coverage(Arrays.copyOf(labels, some.length), job);
    }
}
