package sparsify.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.source.MemberPairs;
import sparsify.source.Memberships;
import sparsify.whole.CooccurrenceGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** Memberships for tests, and the graph that they imply, listed straight from the definition of each metric. */
public final class Baskets {
    private final int members;
    private final int groups;
    private final Graphs rows;

    public Baskets(int members, int groups) {
        this.members = members;
        this.groups = groups;
        rows = new Graphs(members + groups);
    }

    /** Each member joins some groups by Zipf's law, most of them within its own segment. */
    public static Baskets zipf(int members, int groups, int each, int segments, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Baskets baskets = new Baskets(members, groups);
        for (int member = 0; member < members; member++) {
            int segment = random.nextInt(segments);
            for (int pick = 0; pick < each; pick++) {
                boolean local = random.nextInt(10) < 7;
                int rank = (int) Math.pow(local ? groups / segments + 1 : groups + 1, random.nextDouble()) - 1;
                baskets.add(member, local ? segment * (groups / segments) + rank : groups - 1 - rank, 1);
            }
        }
        return baskets;
    }

    /** Heavy groups of four, whose members lie a quarter of all apart, and one faint group of all members. */
    public static Baskets households(int members) {
        Baskets baskets = new Baskets(members, 2 + members / 4);
        for (int member = 0; member < members; member++) {
            baskets.add(member, 0, 1).add(member, 1 + member % (members / 4), 3000);
        }
        return baskets;
    }

    /** The same with groups of two to four at random, which overlap, and with weights over four orders of magnitude. */
    public static Baskets tangled(int members, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int groups = members * 6 / 11;
        Baskets baskets = new Baskets(members, 1 + groups);
        IntStream.range(0, members).forEach(member -> baskets.add(member, 0, 1e-2));
        for (int group = 1; group <= groups; group++) {
            for (int size = random.nextInt(2, 5); size > 0; size--) {
                baskets.add(random.nextInt(members), group, Math.pow(10, random.nextDouble(-1, 3)));
            }
        }
        return baskets;
    }

    /** As {@link #zipf}, but only one pick in 300 is from another segment, so that a random walk stays long in each. */
    public static Baskets segregated(int members, int groups, int each, int segments, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Baskets baskets = new Baskets(members, groups);
        int size = groups / segments;
        for (int member = 0; member < members; member++) {
            int own = random.nextInt(segments);
            for (int pick = 0; pick < each; pick++) {
                int segment = random.nextInt(300) == 0 ? random.nextInt(segments) : own;
                baskets.add(member, segment * size + (int) Math.pow(size + 1, random.nextDouble()) - 1, 1);
            }
        }
        return baskets;
    }

    /** Repeats add up. */
    public Baskets add(int member, int group, double weight) {
        rows.edge(member, members + group, weight);
        return this;
    }

    public int members() {
        return members;
    }

    /** The members are its first nodes. */
    public Graph strengths() {
        return rows.build();
    }

    public Memberships memberships(Memberships.Metric metric) {
        return Memberships.of(strengths(), members, metric, Jobs.job());
    }

    /** The graph that the plugin makes of them. */
    public WholeGraph whole(Memberships.Metric metric, double cutoff) {
        return metric.isSum() && cutoff == 0
                ? new CooccurrenceGraph(memberships(metric))
                : new StreamedGraph(
                        new MemberPairs(memberships(metric), strengths().degrees(), metric, cutoff));
    }

    /** Those above the cutoff, by more than rounding. */
    public Graph pairs(Memberships.Metric metric, double cutoff) {
        Graph all = pairs(metric);
        return all.keeping(Arrays.stream(all.weights())
                .map(weight -> weight > cutoff * (1 + 1e-13) ? weight : 0)
                .toArray());
    }

    public Graph pairs(Memberships.Metric metric) {
        Graph strengths = strengths();
        double[][] b = new double[groups][members];
        double[] squares = new double[members];
        for (int edge = 0; edge < strengths.edgeCount(); edge++) {
            b[strengths.targets()[edge] - members][strengths.sources()[edge]] =
                    strengths.weights()[edge];
            squares[strengths.sources()[edge]] += Math.pow(strengths.weights()[edge], 2);
        }
        if (!metric.isSum()) {
            return ratios(b, metric);
        }
        Graphs pairs = new Graphs(members);
        for (double[] group : b) {
            int[] in = IntStream.range(0, members)
                    .filter(member -> group[member] > 0)
                    .toArray();
            double total = Arrays.stream(group).sum();
            for (int i = 0; i < in.length; i++) {
                for (int j = 0; j < i; j++) {
                    double divisor = switch (metric) {
                        case COUNT -> 1;
                        case COSINE -> Math.sqrt(squares[in[i]] * squares[in[j]]);
                        case NEWMAN -> in.length - 1;
                        case ADAMIC_ADAR -> Math.log(in.length);
                        case RESOURCE_ALLOCATION -> total;
                        case JACCARD, OVERLAP -> throw new IllegalArgumentException("The metric is no sum");
                    };
                    pairs.edge(in[i], in[j], group[in[i]] * group[in[j]] / divisor);
                }
            }
        }
        return pairs.build();
    }

    private Graph ratios(double[][] b, Memberships.Metric metric) {
        Graphs pairs = new Graphs(members);
        for (int u = 0; u < members; u++) {
            for (int v = 0; v < u; v++) {
                double[] sums = new double[4];
                for (double[] group : b) {
                    sums[0] += Math.min(group[u], group[v]);
                    sums[1] += Math.max(group[u], group[v]);
                    sums[2] += group[u];
                    sums[3] += group[v];
                }
                pairs.edge(
                        u,
                        v,
                        sums[0] == 0
                                ? 0
                                : sums[0]
                                        / (metric == Memberships.Metric.JACCARD
                                                ? sums[1]
                                                : Math.min(sums[2], sums[3])));
            }
        }
        return pairs.build();
    }
}
