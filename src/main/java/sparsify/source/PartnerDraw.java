package sparsify.source;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import sparsify.graph.Capacity;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;
import sparsify.job.Job;
import sparsify.job.Seeds;

/**
 * Draws pairs of a {@link CooccurrenceOperator} by their scores, in time that follows the memberships and the sample.
 *
 * <p>Each membership has a reach, and the resistance between two members of a group is at most the sum of their
 * reaches. A membership picks partners in proportion to their factors, as a Poisson process whose rate follows its
 * reach, and keeps each by how much of that sum the pair's resistance is. A pair of score s is then hit at the rate
 * rate · s, over all its groups, and so is drawn with the chance 1 − exp(−rate · s). That never reaches 1, so a pair
 * that one membership of a small group expects to hit is drawn for certain instead.
 */
final class PartnerDraw {
    private static final int MEMBERS_PER_TASK = 512;
    private static final int GROUPS_PER_TASK = 64;
    private static final int PAIRS_PER_TASK = 1 << 12;

    /** Marks a pair of the tree, beside the hits, which count 1 each. */
    private static final double IN_TREE = 0.5;

    /** Marks a pair that is drawn for certain; no other marks of a pair add up to it. */
    private static final double CERTAIN = 4;

    private final Groups groups;
    private final Memberships memberships;
    private final Graph graph;
    private final double scale;
    private final double[] degrees;
    private final Resistances resistances;
    private final double rate;
    private final Job job;

    /** Per group, the member that reaches are measured from; or −1 if they are the group's own resistances. */
    private final int[] hubs;

    /** The reach of each of the groups' slots. */
    private final double[] slotReaches;

    PartnerDraw(Groups groups, double scale, double[] degrees, Resistances resistances, double rate, Job job) {
        this.groups = groups;
        this.memberships = groups.memberships();
        this.graph = memberships.graph();
        this.scale = scale;
        this.degrees = degrees;
        this.resistances = resistances;
        this.rate = rate;
        this.job = job;
        hubs = new int[groups.count()];
        slotReaches = new double[groups.members.length];
    }

    Draw draw(Graph tree, long seed) {
        job.forRanges(hubs.length, GROUPS_PER_TASK, (from, to) -> {
            for (int group = from; group < to; group++) {
                hubs[group] = hub(group);
                for (int slot = groups.starts[group]; slot < groups.starts[group + 1]; slot++) {
                    job.checkpoint(slot);
                    slotReaches[slot] = reach(group, groups.members[slot], groups.factors[slot]);
                }
            }
        });
        double[] reaches = new double[graph.edgeCount()];
        job.forRanges(reaches.length, PAIRS_PER_TASK, (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                reaches[edge] = reach(groups.groupOf(edge), graph.sources()[edge], graph.weights()[edge]);
            }
        });
        Graph hit = hits(reaches, tree, seed);
        double[] weights = new double[hit.edgeCount()];
        KeptEdges kept = new KeptEdges(hit.withWeights(weights), degrees);
        job.forRanges(weights.length, PAIRS_PER_TASK, (from, to) -> {
            for (int pair = from; pair < to; pair++) {
                job.checkpoint(pair << 10 | 1023);
                int u = hit.sources()[pair];
                int v = hit.targets()[pair];
                double resistance = between(u, v);
                weights[pair] = Math.max(Double.MIN_VALUE, memberships.weight(u, v) * scale);
                double score = scale
                        * memberships.sumOverShared(
                                u,
                                v,
                                (first, second) -> graph.weights()[first]
                                        * graph.weights()[second]
                                        * Math.min(resistance, reaches[first] + reaches[second]));
                double marks = hit.weights()[pair];
                kept.keep(pair, marks >= CERTAIN ? 1 : marks >= 1 ? -Math.expm1(-rate * score) : 0);
            }
        });
        return kept.draw(resistances, job);
    }

    /**
     * The member of greatest degree, unless the group alone bounds its resistances better than they seem from there.
     * That keeps the draw small even where the resistances are far too high.
     */
    private int hub(int group) {
        int hub = groups.members[groups.starts[group]];
        for (int slot = groups.starts[group]; slot < groups.starts[group + 1]; slot++) {
            hub = degrees[groups.members[slot]] > degrees[hub] ? groups.members[slot] : hub;
        }
        double scores = 0;
        for (int slot = groups.starts[group]; slot < groups.starts[group + 1]; slot++) {
            job.checkpoint(slot);
            scores += groups.factors[slot]
                    * others(group, groups.members[slot])
                    * scale
                    * 2
                    * between(groups.members[slot], hub);
        }
        return scores < groups.starts[group + 1] - groups.starts[group] ? hub : -1;
    }

    /** A sketch's resistances are squared distances, hence the 2. */
    private double reach(int group, int member, double factor) {
        return hubs[group] < 0 ? 1 / (factor * groups.total(group) * scale) : 2 * between(member, hubs[group]);
    }

    /** The factors that a member picks its partners by. Any but the anchor may pick itself, and then lets it pass. */
    private double others(int group, int member) {
        return member == groups.anchor(group) ? groups.rest(group) : groups.total(group);
    }

    private double between(int u, int v) {
        return u == v ? 0 : resistances.between(Math.min(u, v), Math.max(u, v), 0);
    }

    /** The pairs that are hit, at a weight of 1 or more, with those of the tree. */
    private Graph hits(double[] reaches, Graph tree, long seed) {
        int[][] partners = new int[degrees.length][];
        job.forRanges(partners.length, MEMBERS_PER_TASK, (from, to) -> {
            SplittableRandom random = Seeds.stream(seed, from);
            for (int u = from; u < to; u++) {
                IntStream.Builder picked = IntStream.builder();
                for (int edge = graph.firstEdges()[u]; edge < graph.firstEdges()[u + 1]; edge++) {
                    job.checkpoint(edge << 8 | 255);
                    pick(edge, reaches[edge], random, picked);
                }
                partners[u] = withoutRepeats(picked.build().toArray());
            }
        });
        long count = tree.edgeCount()
                + Arrays.stream(partners).mapToLong(some -> some.length).sum();
        Capacity.requireRoom((int) Math.min(Integer.MAX_VALUE, count), Graph.MAX_EDGES, "pairs in a sample");
        int[] from = Arrays.copyOf(tree.sources(), (int) count);
        int[] to = Arrays.copyOf(tree.targets(), from.length);
        double[] marks = new double[from.length];
        Arrays.fill(marks, IN_TREE);
        for (int u = 0, row = tree.edgeCount(); u < partners.length; u++) {
            for (int partner : partners[u]) {
                from[row] = u;
                to[row] = partner < 0 ? ~partner : partner;
                marks[row++] = partner < 0 ? CERTAIN : 1;
            }
        }
        return MergedGraph.of(partners.length, from, to, marks, from.length, job)
                .graph();
    }

    /** A partner that is certain is given as its complement. */
    private void pick(int membership, double reach, SplittableRandom random, IntConsumer picked) {
        int u = graph.sources()[membership];
        int group = groups.groupOf(membership);
        int first = groups.starts[group];
        int end = groups.starts[group + 1];
        double perFactor = rate * (graph.weights()[membership] * scale * reach);
        double others = others(group, u);
        if (perFactor * others > end - first) {
            // More picks than members: each member is asked once instead, with the same chance in all.
            for (int slot = first; slot < end; slot++) {
                job.checkpoint(slot);
                double hits = perFactor * groups.factors[slot] * share(u, reach, slot);
                if (hits >= 1) {
                    picked.accept(~groups.members[slot]);
                } else if (random.nextExponential() < hits) {
                    picked.accept(groups.members[slot]);
                }
            }
            return;
        }
        for (double time = random.nextExponential(); time < perFactor * others; time += random.nextExponential()) {
            double place = random.nextDouble() * others;
            int slot = place >= groups.rest(group) ? first : groups.slotAt(group, place);
            if (random.nextDouble() < share(u, reach, slot)) {
                picked.accept(groups.members[slot]);
            }
        }
    }

    /** How much of their two reaches the resistance to a slot's member is. */
    private double share(int u, double reach, int slot) {
        int v = groups.members[slot];
        return u == v ? 0 : Math.min(1, between(u, v) / (reach + slotReaches[slot]));
    }

    private static int[] withoutRepeats(int[] nodes) {
        Arrays.sort(nodes);
        int count = 0;
        for (int node : nodes) {
            if (count == 0 || nodes[count - 1] != node) {
                nodes[count++] = node;
            }
        }
        return Arrays.copyOf(nodes, count);
    }
}
