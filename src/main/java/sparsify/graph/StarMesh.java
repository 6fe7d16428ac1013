package sparsify.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import sparsify.job.Job;

/**
 * Shrinks an electrical network without changing a resistance between the nodes that are left. A node of low degree
 * gives way to links among its neighbours, wherever that makes the edges no more. Nothing is subtracted, so no digit is
 * lost. Of chains, ladders and strings of small clusters, little more than the pinned nodes is left.
 */
public final class StarMesh {
    private static final int MOST_NEIGHBOURS = 8;

    /** A node of a ladder adds at most this many links. */
    private static final int ROOM_PER_NODE = 4;

    private StarMesh() {}

    /** Whether any node has so few neighbours that it might give way. */
    public static boolean mayShrink(Graph graph) {
        return Links.hasNodeOfDegreeUpTo(graph, MOST_NEIGHBOURS);
    }

    /** The most heap that {@link #reduce} holds at one time, its result included. */
    public static long bytes(long nodeCount, long edgeCount) {
        long room = ROOM_PER_NODE * nodeCount;
        return Links.bytes(nodeCount, edgeCount, room) + 8 * (edgeCount + room) + 8 * nodeCount;
    }

    /** What is left of a connected graph whose weights have a finite sum. */
    public static Rest reduce(Graph graph, IntPredicate pinned, Job job) {
        int room = (int) Math.min((long) ROOM_PER_NODE * graph.nodeCount(), Graph.MAX_EDGES);
        Links links = new Links(graph, room, job);
        double[] weights = Arrays.copyOf(graph.weights(), graph.edgeCount() + room);
        int[] stack = new int[graph.nodeCount()];
        boolean[] settled = new boolean[graph.nodeCount()];
        Arrays.setAll(stack, node -> node);
        for (int size = stack.length, work = 0; size > 0; work += MOST_NEIGHBOURS) {
            job.checkpoint(work + MOST_NEIGHBOURS - 1);
            int node = stack[--size];
            settled[node] = true;
            if (links.degree(node) == 0 || links.degree(node) > MOST_NEIGHBOURS || pinned.test(node)) {
                continue;
            }
            int[] star = links.at(node);
            int[] ends = new int[star.length];
            Arrays.setAll(ends, i -> links.other(star[i], node));
            if (missingLinks(links, ends) <= Math.min(star.length, links.room())) {
                links.remove(node);
                mesh(links, star, ends, weights);
                for (int end : ends) {
                    if (settled[end]) {
                        settled[end] = false;
                        stack[size++] = end;
                    }
                }
            }
        }
        Piece rest = links.rest(job);
        return new Rest(Links.weighted(rest, weights), rest.nodes());
    }

    private static int missingLinks(Links links, int[] ends) {
        int missing = 0;
        for (int i = 0; i < ends.length; i++) {
            for (int j = 0; j < i; j++) {
                missing += links.find(ends[i], ends[j]) == Links.NONE ? 1 : 0;
            }
        }
        return missing;
    }

    private static void mesh(Links links, int[] star, int[] ends, double[] weights) {
        double sum = 0;
        for (int link : star) {
            sum += weights[link];
        }
        for (int i = 0; i < ends.length; i++) {
            for (int j = 0; j < i; j++) {
                // In this order, only a link underflows that is nothing beside the way over the heaviest neighbour.
                double share = Math.max(weights[star[i]], weights[star[j]]) / sum;
                double weight = share * Math.min(weights[star[i]], weights[star[j]]);
                weights[links.join(ends[i], ends[j])] += Math.max(Double.MIN_VALUE, weight);
            }
        }
    }

    /** @param nodes the former number of each node, ascending */
    public record Rest(Graph graph, int[] nodes) {}
}
