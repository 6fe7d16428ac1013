package sparsify.answer;

import java.util.Arrays;
import java.util.BitSet;
import sparsify.graph.Labels;
import sparsify.job.Job;

/**
 * The communities that the nodes had before, and the way to hand their ids on.
 *
 * @param places per node, the place of its id; or a negative number if it had none
 * @param ids ascending
 */
public record CommunityIds(int[] places, long[] ids) {
    /** A node without an id is alone. */
    int[] communities() {
        int[] communities = places.clone();
        for (int node = 0, next = ids.length; node < places.length; node++) {
            communities[node] = places[node] < 0 ? next++ : places[node];
        }
        Labels.compact(communities);
        return communities;
    }

    /**
     * An id for each node of some compact communities. A community gets the one that most of its nodes had, unless
     * another that wants it has more of those nodes. The others get new ids, from above the greatest.
     */
    long[] of(int[] communities, Job job) {
        int count = Labels.count(communities);
        int[] starts = Labels.starts(communities, count);
        int[] nodes = Labels.nodesByLabel(communities, starts);
        int[] votes = new int[ids.length];
        int[] heirs = new int[ids.length];
        int[] heirVotes = new int[ids.length];
        for (int community = 0; community < count; community++) {
            int wanted = -1;
            for (int slot = starts[community]; slot < starts[community + 1]; slot++) {
                job.checkpoint(slot);
                int place = places[nodes[slot]];
                if (place >= 0 && ++votes[place] > (wanted < 0 ? 0 : votes[wanted])) {
                    wanted = place;
                }
            }
            if (wanted >= 0 && votes[wanted] > heirVotes[wanted]) {
                heirs[wanted] = community;
                heirVotes[wanted] = votes[wanted];
            }
            for (int slot = starts[community]; slot < starts[community + 1]; slot++) {
                if (places[nodes[slot]] >= 0) {
                    votes[places[nodes[slot]]] = 0;
                }
            }
        }
        long[] given = new long[count];
        BitSet inherited = new BitSet(count);
        for (int place = 0; place < ids.length; place++) {
            if (heirVotes[place] > 0) {
                given[heirs[place]] = ids[place];
                inherited.set(heirs[place]);
            }
        }
        long last = ids.length == 0 ? -1 : ids[ids.length - 1];
        for (int community = 0; community < count; community++) {
            if (!inherited.get(community)) {
                do {
                    last = last == Long.MAX_VALUE ? 0 : last + 1;
                } while (Arrays.binarySearch(ids, last) >= 0);
                given[community] = last;
            }
        }
        return Arrays.stream(communities)
                .mapToLong(community -> given[community])
                .toArray();
    }
}
