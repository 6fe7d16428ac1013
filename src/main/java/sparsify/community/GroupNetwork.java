package sparsify.community;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Labels;
import sparsify.job.Job;
import sparsify.source.Memberships;

/**
 * Nodes in groups, where a pair weighs the sum of f_u · f_v over the groups that it shares. Aggregating adds up
 * factors, so every level is again such a network, and no larger. Node u has the memberships from {@code starts[u]} up
 * to {@code starts[u + 1]}.
 */
record GroupNetwork(double[] volumes, int[] starts, int[] groups, double[] factors, int groupCount) implements Network {
    /** A membership takes a sweep as long as so many edges do. */
    private static final int WORK_PER_MEMBERSHIP = 16;

    /** @param nodeCount of the members and the groups together */
    static long levelBytes(long nodeCount, long membershipCount) {
        return 40 * nodeCount + 12 * membershipCount;
    }

    /** One level, beside its split for a refinement and the links of that, or beside the next level. */
    static long searchBytes(long nodeCount, long membershipCount) {
        return 2 * levelBytes(nodeCount, membershipCount)
                + GroupLinks.BYTES_PER_MEMBERSHIP * membershipCount
                + Leiden.BYTES_PER_NODE * nodeCount;
    }

    static long work(long nodeCount, long membershipCount) {
        return nodeCount + WORK_PER_MEMBERSHIP * membershipCount;
    }

    static GroupNetwork of(Memberships memberships, Job job) {
        Graph graph = memberships.graph();
        int count = memberships.memberCount();
        GroupNetwork network = new GroupNetwork(
                new double[count],
                Arrays.copyOf(graph.firstEdges(), count + 1),
                Arrays.stream(graph.targets()).map(group -> group - count).toArray(),
                graph.weights(),
                graph.nodeCount() - count);
        // The others of a group are those before a member and those after it, so that nothing is subtracted.
        int size = graph.edgeCount();
        for (int way = 0; way < 2; way++) {
            double[] passed = new double[network.groupCount];
            for (int step = 0; step < size; step++) {
                job.checkpoint(step);
                int membership = way == 0 ? step : size - 1 - step;
                double factor = network.factors[membership];
                network.volumes[graph.sources()[membership]] += factor * passed[network.groups[membership]];
                passed[network.groups[membership]] += factor;
            }
        }
        return network;
    }

    int membershipCount() {
        return starts[nodeCount()];
    }

    @Override
    public long work() {
        return work((long) nodeCount() + groupCount, membershipCount());
    }

    @Override
    public long searchBytes() {
        return searchBytes((long) nodeCount() + groupCount, membershipCount());
    }

    @Override
    public Links links(int[] labels, SplittableRandom random, Job job) {
        return new GroupLinks(this, labels, random, job);
    }

    @Override
    public Links linksWithin(int[] communities, int[] labels, SplittableRandom random, Job job) {
        return split(communities, job).links(labels, random, job);
    }

    @Override
    public GroupNetwork aggregate(int[] labels, int count, Job job) {
        int[] newStarts = new int[count + 1];
        int[] newGroups = new int[(int) Math.min(membershipCount(), (long) count * groupCount)];
        double[] newFactors = new double[newGroups.length];
        forEachLabel(labels, count, job, (label, tally) -> {
            for (int index = 0; index < tally.size(); index++) {
                newGroups[newStarts[label] + index] = tally.label(index);
                newFactors[newStarts[label] + index] = tally.sum(tally.label(index));
            }
            newStarts[label + 1] = newStarts[label] + tally.size();
        });
        return new GroupNetwork(Labels.sums(volumes, labels, count), newStarts, newGroups, newFactors, groupCount)
                .withoutLoneMemberships(job);
    }

    @Override
    public Coverage coverage(int[] labels, Job job) {
        double[] passed = new double[groupCount];
        double[] cut = {0};
        forEachLabel(labels, labels.length, job, (label, tally) -> {
            for (int index = 0; index < tally.size(); index++) {
                int group = tally.label(index);
                cut[0] += 2 * tally.sum(group) * passed[group];
                passed[group] += tally.sum(group);
            }
        });
        return Coverage.of(cut[0], Labels.sums(volumes, labels, labels.length));
    }

    @Override
    public DisjointSets connectedParts(int[] labels, Job job) {
        DisjointSets parts = new DisjointSets(labels.length);
        int[] lastMembers = new int[groupCount];
        Arrays.fill(lastMembers, -1);
        for (int u : Labels.nodesByLabel(labels, Labels.starts(labels, labels.length))) {
            for (int membership = starts[u]; membership < starts[u + 1]; membership++) {
                job.checkpoint(membership);
                int last = lastMembers[groups[membership]];
                if (last >= 0 && labels[last] == labels[u]) {
                    parts.union(last, u);
                }
                lastMembers[groups[membership]] = u;
            }
        }
        return parts;
    }

    /** Each group as one for every community that it has members in. */
    private GroupNetwork split(int[] communities, Job job) {
        int[] newGroups = new int[membershipCount()];
        int[] numbers = new int[groupCount];
        int[] owners = new int[groupCount];
        Arrays.fill(owners, -1);
        int count = 0;
        for (int u : Labels.nodesByLabel(communities, Labels.starts(communities, communities.length))) {
            for (int membership = starts[u]; membership < starts[u + 1]; membership++) {
                job.checkpoint(membership);
                int group = groups[membership];
                if (owners[group] != communities[u]) {
                    owners[group] = communities[u];
                    numbers[group] = count++;
                }
                newGroups[membership] = numbers[group];
            }
        }
        return new GroupNetwork(volumes, starts.clone(), newGroups, Arrays.copyOf(factors, newGroups.length), count)
                .withoutLoneMemberships(job);
    }

    /** Drops the groups of one member, which make no pair. It takes over this network's arrays. */
    private GroupNetwork withoutLoneMemberships(Job job) {
        int[] numbers = new int[groupCount];
        for (int membership = 0; membership < membershipCount(); membership++) {
            numbers[groups[membership]]++;
        }
        int count = 0;
        for (int group = 0; group < groupCount; group++) {
            numbers[group] = numbers[group] > 1 ? count++ : -1;
        }
        for (int u = 0, membership = 0, kept = 0; u < nodeCount(); u++) {
            for (; membership < starts[u + 1]; membership++) {
                job.checkpoint(membership);
                if (numbers[groups[membership]] >= 0) {
                    groups[kept] = numbers[groups[membership]];
                    factors[kept++] = factors[membership];
                }
            }
            starts[u + 1] = kept;
        }
        return new GroupNetwork(volumes, starts, groups, factors, count);
    }

    private void forEachLabel(int[] labels, int count, Job job, LabelVisitor visitor) {
        int[] firstNodes = Labels.starts(labels, count);
        int[] nodes = Labels.nodesByLabel(labels, firstNodes);
        Tally tally = new Tally(groupCount);
        for (int label = 0; label < count; label++) {
            for (int place = firstNodes[label]; place < firstNodes[label + 1]; place++) {
                for (int membership = starts[nodes[place]]; membership < starts[nodes[place] + 1]; membership++) {
                    job.checkpoint(membership);
                    tally.add(groups[membership], factors[membership]);
                }
            }
            visitor.visit(label, tally);
            tally.clear();
        }
    }

    /** Told of a label's total factor in each of its groups. */
    @FunctionalInterface
    private interface LabelVisitor {
        void visit(int label, Tally groups);
    }
}
