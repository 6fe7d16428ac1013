package sparsify.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static sparsify.testing.Jobs.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.testing.Baskets;

final class CachedStreamTest {
    private static final int MEMBERS = 400;

    private final Baskets baskets = Baskets.zipf(MEMBERS, 50, 6, 2, 1);
    private final EdgeStream pairs = new MemberPairs(
                    baskets.memberships(Memberships.Metric.JACCARD),
                    baskets.strengths().degrees(),
                    Memberships.Metric.JACCARD,
                    0.1)
            .among(IntStream.range(0, MEMBERS).toArray(), 1, 0, job());

    @Test
    void everyPassHasTheSameEdgesInTheSamePartsAndOnlyOneComputesThem() {
        AtomicInteger computed = new AtomicInteger();
        EdgeStream counted = new EdgeStream(MEMBERS) {
            @Override
            public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
                computed.incrementAndGet();
                pairs.sweep(sweep, results, job);
            }
        };
        List<String> expected = edgesOf(pairs, job());
        assertThat(expected)
                .hasSize(baskets.pairs(Memberships.Metric.JACCARD, 0.1).edgeCount());
        try (EdgeStream cached = new CachedStream(counted, MEMBERS, 4, job())) {
            assertThat(edgesOf(cached, job(1))).isEqualTo(expected);
            assertThat(edgesOf(cached, job(4))).isEqualTo(expected);
        }
        assertThat(computed).hasValue(1);
    }

    @Test
    void aProductIsThatOfTheListedPairsAtEveryConcurrency() {
        Graph listed = baskets.pairs(Memberships.Metric.JACCARD, 0.1);
        double[] x = new SplittableRandom(1).doubles(MEMBERS).toArray();
        double[] expected = new double[MEMBERS];
        for (int edge = 0; edge < listed.edgeCount(); edge++) {
            int u = listed.sources()[edge];
            int v = listed.targets()[edge];
            expected[u] += listed.weights()[edge] * (x[u] - x[v]);
            expected[v] += listed.weights()[edge] * (x[v] - x[u]);
        }
        double[][] alone = {x.clone(), x.clone()};
        double[][] together = new double[2][MEMBERS];
        try (EdgeStream cached = new CachedStream(pairs, MEMBERS, 4, job())) {
            cached.multiply(new double[][] {x, x}, alone, job(1));
            cached.multiply(new double[][] {x, x}, together, job(4));
        }
        assertThat(alone[1]).containsExactly(expected, offset(1e-11));
        assertThat(together).isDeepEqualTo(alone);
    }

    private static List<String> edgesOf(EdgeStream stream, Job job) {
        List<String> all = new ArrayList<>();
        stream.sweep(
                (part, batches) -> {
                    ArrayList<String> edges = new ArrayList<>();
                    batches.forEach(batch -> IntStream.range(0, batch.size())
                            .forEach(edge -> edges.add(part + " " + batch.source(edge) + " " + batch.target(edge) + " "
                                    + batch.weight(edge))));
                    return edges;
                },
                all::addAll,
                job);
        return all;
    }
}
