package sparsify.graph;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Work on a label per node. Every label lies from 0 up to the number of nodes. */
public final class Labels {
    private Labels() {}

    public static int[] singletons(int nodeCount) {
        return IntStream.range(0, nodeCount).toArray();
    }

    /** Numbers the labels from 0, in the order of their first nodes, and returns how many there are. */
    public static int compact(int[] labels) {
        int[] numbers = new int[labels.length];
        int count = 0;
        for (int node = 0; node < labels.length; node++) {
            if (numbers[labels[node]] == 0) {
                numbers[labels[node]] = ++count;
            }
            labels[node] = numbers[labels[node]] - 1;
        }
        return count;
    }

    /** Compact labels for some sets. */
    public static int[] of(DisjointSets sets, int nodeCount) {
        int[] labels = IntStream.range(0, nodeCount).map(sets::find).toArray();
        compact(labels);
        return labels;
    }

    /** Of compact labels. */
    public static int count(int[] labels) {
        return Arrays.stream(labels).max().orElse(-1) + 1;
    }

    /** Where each label's nodes start in {@link #nodesByLabel}; one more entry ends the last. */
    public static int[] starts(int[] labels, int count) {
        int[] starts = new int[count + 1];
        for (int label : labels) {
            starts[label + 1]++;
        }
        for (int label = 0; label < count; label++) {
            starts[label + 1] += starts[label];
        }
        return starts;
    }

    /** All nodes, ascending within each label. */
    public static int[] nodesByLabel(int[] labels, int[] starts) {
        int[] filled = starts.clone();
        int[] nodes = new int[labels.length];
        for (int node = 0; node < labels.length; node++) {
            nodes[filled[labels[node]]++] = node;
        }
        return nodes;
    }

    /** Compact labels under which two nodes are together only if they are under both of these. */
    public static int[] meet(int[] first, int[] second) {
        int[] met = new int[first.length];
        int[] firstNodes = new int[first.length];
        Arrays.fill(firstNodes, -1);
        for (int node : nodesByLabel(first, starts(first, first.length))) {
            int known = firstNodes[second[node]];
            firstNodes[second[node]] = known >= 0 && first[known] == first[node] ? known : node;
            met[node] = firstNodes[second[node]];
        }
        compact(met);
        return met;
    }

    /** The label of each block, all of whose nodes share one, made compact. */
    public static int[] ofBlocks(int[] labels, int[] blocks, int blockCount) {
        int[] compact = labels.clone();
        compact(compact);
        int[] ofBlocks = new int[blockCount];
        for (int node = 0; node < blocks.length; node++) {
            ofBlocks[blocks[node]] = compact[node];
        }
        return ofBlocks;
    }

    /** Each node with the label of its block. */
    public static int[] ofNodes(int[] ofBlocks, int[] blocks) {
        return Arrays.stream(blocks).map(block -> ofBlocks[block]).toArray();
    }

    public static double[] sums(double[] values, int[] labels, int count) {
        double[] sums = new double[count];
        for (int node = 0; node < labels.length; node++) {
            sums[labels[node]] += values[node];
        }
        return sums;
    }

    public static int[] shuffled(int nodeCount, SplittableRandom random) {
        int[] order = new int[nodeCount];
        for (int node = 0; node < nodeCount; node++) {
            int place = random.nextInt(node + 1);
            order[node] = order[place];
            order[place] = node;
        }
        return order;
    }
}
