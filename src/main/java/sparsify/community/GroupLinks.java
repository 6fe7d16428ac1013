package sparsify.community;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.Capacity;
import sparsify.graph.Labels;
import sparsify.job.Job;

/**
 * A node's weight to a label is the sum, over its groups, of its factor times the label's total there. So each group
 * keeps a table of those totals. A short table is read whole. A long one is only asked about a few candidates: the
 * node's own label, the best of the short tables, and those of some fellow members. The time of a sweep therefore
 * follows the memberships, however many pairs or labels there are.
 */
final class GroupLinks implements Network.Links {
    /** A slot, its two entries and its three buckets, and its share of a group of two. */
    static final int BYTES_PER_MEMBERSHIP = 20 + 24 + 12 + 6;

    private static final int SHORT = 48;
    private static final int DRAWN = 8;
    private static final int BEST = 3;

    /** A sweep moves each member once, so a table gets at most one more entry for each. */
    private static final int ENTRIES_PER_SLOT = 2;

    private static final int BUCKETS_PER_SLOT = 3;

    private final GroupNetwork network;
    private final int[] labels;
    private final SplittableRandom random;
    private final Job job;

    // Group g has the slots from starts[g] up to starts[g + 1]. A sum is of the factors up to and with its slot.
    private final int[] starts;
    private final int[] members;
    private final double[] factors;
    private final double[] sums;

    // The tables. A bucket holds the place of an entry in its table plus 1, and only large groups use theirs.
    private final int[] sizes;
    private final int[] entryLabels;
    private final double[] entryTotals;
    private final int[] buckets;

    private final int[] candidates = new int[1 + BEST + DRAWN];
    private final int[] longOnes;
    private final Tally scratch;

    GroupLinks(GroupNetwork network, int[] labels, SplittableRandom random, Job job) {
        this.network = network;
        this.labels = labels;
        this.random = random;
        this.job = job;
        int count = network.membershipCount();
        starts = Labels.starts(Arrays.copyOf(network.groups(), count), network.groupCount());
        members = new int[count];
        factors = new double[count];
        sums = new double[count];
        int[] filled = starts.clone();
        int mostGroups = 0;
        for (int u = 0; u < labels.length; u++) {
            mostGroups = Math.max(mostGroups, network.starts()[u + 1] - network.starts()[u]);
            for (int membership = network.starts()[u]; membership < network.starts()[u + 1]; membership++) {
                job.checkpoint(membership);
                int group = network.groups()[membership];
                int slot = filled[group]++;
                members[slot] = u;
                factors[slot] = network.factors()[membership];
                sums[slot] = factors[slot] + (slot == starts[group] ? 0 : sums[slot - 1]);
            }
        }
        sizes = new int[network.groupCount()];
        entryLabels = new int[ENTRIES_PER_SLOT * count];
        entryTotals = new double[entryLabels.length];
        buckets = new int[BUCKETS_PER_SLOT * count];
        longOnes = new int[mostGroups];
        scratch = new Tally(labels.length);
    }

    static void admit(int membershipCount) {
        Capacity.requireRoom(membershipCount, Integer.MAX_VALUE / (BUCKETS_PER_SLOT + 1), "memberships");
    }

    /** The tables are made anew, which drops the labels that have left and the rounding of their leaving. */
    @Override
    public void refresh() {
        Arrays.fill(buckets, 0);
        for (int group = 0; group < sizes.length; group++) {
            for (int slot = starts[group]; slot < starts[group + 1]; slot++) {
                job.checkpoint(slot);
                scratch.add(labels[members[slot]], factors[slot]);
            }
            sizes[group] = 0;
            for (int index = 0; index < scratch.size(); index++) {
                append(group, scratch.label(index), scratch.sum(scratch.label(index)));
            }
            scratch.clear();
        }
    }

    @Override
    public boolean gather(int node, Tally tally) {
        int own = labels[node];
        int longCount = 0;
        for (int membership = network.starts()[node]; membership < network.starts()[node + 1]; membership++) {
            int group = network.groups()[membership];
            double factor = network.factors()[membership];
            if (sizes[group] > SHORT && isLarge(group)) {
                longOnes[longCount++] = membership;
                continue;
            }
            for (int entry = ENTRIES_PER_SLOT * starts[group], end = entry + sizes[group]; entry < end; entry++) {
                add(entry, factor, own, tally);
            }
        }
        int count = longCount == 0 ? 0 : chooseCandidates(own, longCount, tally);
        for (int i = 0; i < longCount; i++) {
            int group = network.groups()[longOnes[i]];
            for (int candidate = 0; candidate < count; candidate++) {
                int entry = find(group, candidates[candidate]);
                if (entry >= 0) {
                    add(entry, network.factors()[longOnes[i]], own, tally);
                }
            }
        }
        return true;
    }

    @Override
    public void moved(int node, int from, int to) {
        for (int membership = network.starts()[node]; membership < network.starts()[node + 1]; membership++) {
            int group = network.groups()[membership];
            entryTotals[find(group, from)] -= network.factors()[membership];
            int entry = find(group, to);
            if (entry < 0) {
                append(group, to, network.factors()[membership]);
            } else {
                entryTotals[entry] += network.factors()[membership];
            }
        }
    }

    private void add(int entry, double factor, int own, Tally tally) {
        double weight = factor * (entryTotals[entry] - (entryLabels[entry] == own ? factor : 0));
        if (weight > 0) {
            tally.add(entryLabels[entry], weight);
        }
    }

    private int chooseCandidates(int own, int longCount, Tally tally) {
        candidates[0] = own;
        int count = 1;
        for (int index = 0; index < tally.size(); index++) {
            int label = tally.label(index);
            if (label == own || (count > BEST && tally.sum(label) <= tally.sum(candidates[BEST]))) {
                continue;
            }
            int place = count > BEST ? BEST : count++;
            for (; place > 1 && tally.sum(candidates[place - 1]) < tally.sum(label); place--) {
                candidates[place] = candidates[place - 1];
            }
            candidates[place] = label;
        }
        int offset = random.nextInt(longCount);
        for (int draw = 0; draw < DRAWN; draw++) {
            int turn = longCount > DRAWN ? random.nextInt(longCount) : (offset + draw) % longCount;
            candidates[count] = labels[drawMember(network.groups()[longOnes[turn]])];
            int first = 0;
            while (candidates[first] != candidates[count]) {
                first++;
            }
            count += first == count ? 1 : 0;
        }
        return count;
    }

    /** In proportion to its factor. */
    private int drawMember(int group) {
        int last = starts[group + 1] - 1;
        double share = random.nextDouble();
        double place = share * sums[last];
        // The right slot where the factors are equal, as they mostly are.
        int slot = starts[group] + (int) (share * (last + 1 - starts[group]));
        if (sums[slot] < place || sums[slot] - factors[slot] > place) {
            int found = Arrays.binarySearch(sums, starts[group], last, place);
            slot = found < 0 ? ~found : found;
        }
        return members[slot];
    }

    private boolean isLarge(int group) {
        return starts[group + 1] - starts[group] > SHORT;
    }

    /** A label's entry in a group's table, or a negative number. */
    private int find(int group, int label) {
        int first = ENTRIES_PER_SLOT * starts[group];
        if (isLarge(group)) {
            int place = buckets[bucket(group, label)];
            return place == 0 ? -1 : first + place - 1;
        }
        for (int entry = first; entry < first + sizes[group]; entry++) {
            if (entryLabels[entry] == label) {
                return entry;
            }
        }
        return -1;
    }

    private void append(int group, int label, double total) {
        int entry = ENTRIES_PER_SLOT * starts[group] + sizes[group]++;
        entryLabels[entry] = label;
        entryTotals[entry] = total;
        if (isLarge(group)) {
            buckets[bucket(group, label)] = sizes[group];
        }
    }

    /** The one that holds a label, or the empty one where it would go. */
    private int bucket(int group, int label) {
        int first = BUCKETS_PER_SLOT * starts[group];
        int end = BUCKETS_PER_SLOT * starts[group + 1];
        int beforeEntries = ENTRIES_PER_SLOT * starts[group] - 1;
        int bucket = first + (int) (Integer.toUnsignedLong(label * 0x9E3779B9) * (end - first) >>> 32);
        while (buckets[bucket] != 0 && entryLabels[beforeEntries + buckets[bucket]] != label) {
            bucket = bucket + 1 == end ? first : bucket + 1;
        }
        return bucket;
    }
}
