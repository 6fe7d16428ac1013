package sparsify.community;

import java.util.SplittableRandom;
import sparsify.graph.Adjacency;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Labels;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;

/** Every edge from both of its ends: node u has the slots from {@code starts[u]} up to {@code starts[u + 1]}. */
record ListedNetwork(double[] volumes, int[] starts, int[] neighbours, double[] weights) implements Network {
    private static final int NODES_PER_CHECK = 0xFF;
    private static final int SLOTS_PER_TASK = 1 << 16;

    static long levelBytes(long nodeCount, long edgeCount) {
        return 20 * nodeCount + 24 * edgeCount;
    }

    /** A level is made while the one before it is held. */
    static long searchBytes(long nodeCount, long edgeCount) {
        return 2 * levelBytes(nodeCount, edgeCount) + Leiden.BYTES_PER_NODE * nodeCount;
    }

    static long work(long nodeCount, long edgeCount) {
        return nodeCount + 2 * edgeCount;
    }

    /** Its volumes are the degrees, on a scale where no sum overflows. */
    static ListedNetwork of(Graph graph, Job job) {
        ListedNetwork network = of(graph, Conditioning.exponent(graph), new double[graph.nodeCount()], job);
        for (int u = 0; u < graph.nodeCount(); u++) {
            for (int slot = network.starts[u]; slot < network.starts[u + 1]; slot++) {
                network.volumes[u] += network.weights[slot];
            }
        }
        return network;
    }

    /** @param exponent the weights are multiplied by 2 to this power, and the volumes are not */
    static ListedNetwork of(Graph graph, int exponent, double[] volumes, Job job) {
        Adjacency adjacency = Adjacency.of(graph, job);
        double[] weights = new double[adjacency.edges().length];
        job.forRanges(weights.length, SLOTS_PER_TASK, (from, to) -> {
            for (int slot = from; slot < to; slot++) {
                double weight = graph.weights()[adjacency.edges()[slot]];
                weights[slot] = Math.max(Double.MIN_NORMAL, exponent == 0 ? weight : Math.scalb(weight, exponent));
            }
        });
        return new ListedNetwork(volumes, adjacency.starts(), adjacency.neighbours(), weights);
    }

    @Override
    public long work() {
        return work(nodeCount(), starts[nodeCount()] / 2);
    }

    @Override
    public long searchBytes() {
        return searchBytes(nodeCount(), starts[nodeCount()] / 2);
    }

    @Override
    public Links links(int[] labels, SplittableRandom random, Job job) {
        boolean[] settled = new boolean[nodeCount()];
        return new Links() {
            @Override
            public void refresh() {}

            @Override
            public boolean gather(int node, Tally tally) {
                if (settled[node]) {
                    return false;
                }
                for (int slot = starts[node], end = starts[node + 1]; slot < end; slot++) {
                    tally.add(labels[neighbours[slot]], weights[slot]);
                }
                settled[node] = true;
                return true;
            }

            @Override
            public void moved(int node, int from, int to) {
                for (int slot = starts[node], end = starts[node + 1]; slot < end; slot++) {
                    settled[neighbours[slot]] &= labels[neighbours[slot]] == to;
                }
            }
        };
    }

    @Override
    public Links linksWithin(int[] communities, int[] labels, SplittableRandom random, Job job) {
        return new Links() {
            @Override
            public void refresh() {}

            @Override
            public boolean gather(int node, Tally tally) {
                for (int slot = starts[node], end = starts[node + 1]; slot < end; slot++) {
                    if (communities[neighbours[slot]] == communities[node]) {
                        tally.add(labels[neighbours[slot]], weights[slot]);
                    }
                }
                return true;
            }

            @Override
            public void moved(int node, int from, int to) {}
        };
    }

    @Override
    public ListedNetwork aggregate(int[] labels, int count, Job job) {
        int[] firstNodes = Labels.starts(labels, count);
        int[] nodes = Labels.nodesByLabel(labels, firstNodes);
        int[] newStarts = new int[count + 1];
        int[] newNeighbours = new int[(int) Math.min(starts[nodeCount()], count * (count - 1L))];
        double[] newWeights = new double[newNeighbours.length];
        Tally tally = new Tally(count);
        for (int label = 0, filled = 0; label < count; label++) {
            for (int place = firstNodes[label]; place < firstNodes[label + 1]; place++) {
                checkpoint(place, job);
                for (int slot = starts[nodes[place]], end = starts[nodes[place] + 1]; slot < end; slot++) {
                    tally.add(labels[neighbours[slot]], weights[slot]);
                }
            }
            for (int index = 0; index < tally.size(); index++) {
                if (tally.label(index) != label) {
                    newNeighbours[filled] = tally.label(index);
                    newWeights[filled++] = tally.sum(tally.label(index));
                }
            }
            newStarts[label + 1] = filled;
            tally.clear();
        }
        return new ListedNetwork(Labels.sums(volumes, labels, count), newStarts, newNeighbours, newWeights);
    }

    @Override
    public Coverage coverage(int[] labels, Job job) {
        double cut = 0;
        for (int u = 0; u < labels.length; u++) {
            checkpoint(u, job);
            for (int slot = starts[u], end = starts[u + 1]; slot < end; slot++) {
                cut += labels[neighbours[slot]] == labels[u] ? 0 : weights[slot];
            }
        }
        return Coverage.of(cut, Labels.sums(volumes, labels, labels.length));
    }

    @Override
    public DisjointSets connectedParts(int[] labels, Job job) {
        DisjointSets parts = new DisjointSets(labels.length);
        for (int u = 0; u < labels.length; u++) {
            checkpoint(u, job);
            for (int slot = starts[u], end = starts[u + 1]; slot < end; slot++) {
                if (neighbours[slot] > u && labels[neighbours[slot]] == labels[u]) {
                    parts.union(u, neighbours[slot]);
                }
            }
        }
        return parts;
    }

    private static void checkpoint(int node, Job job) {
        if ((node & NODES_PER_CHECK) == 0) {
            job.checkpoint();
        }
    }
}
