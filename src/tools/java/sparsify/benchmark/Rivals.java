package sparsify.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.testing.Graphs;

/** The edges that top-k neighbours and a threshold keep of a graph, at any size up to a given one. Ties go by luck. */
final class Rivals {
    private static final Comparator<Pair> HEAVIEST_FIRST =
            Comparator.comparingDouble((Pair pair) -> -pair.weight).thenComparingLong(Pair::luck);

    private final int nodeCount;
    private final List<Pair> byRank;
    private final List<Pair> byWeight;

    /** @param rank the least k for which it is among the k heaviest of one of its nodes */
    private record Pair(int u, int v, double weight, int rank) {
        long key() {
            return (long) Math.min(u, v) << 32 | Math.max(u, v);
        }

        long luck() {
            return new SplittableRandom(key()).nextLong();
        }
    }

    Rivals(Dataset data, int mostEdges) {
        nodeCount = data.nodeCount();
        // Nodes with few neighbours leave their share to the others.
        int mostRank = (int) Math.min(nodeCount, 8L * mostEdges / nodeCount + 1);
        List<Pair> ranked = new ArrayList<>();
        PriorityQueue<Pair> heaviest = new PriorityQueue<>(HEAVIEST_FIRST.reversed());
        for (int u = 0; u < nodeCount; u++) {
            double[] row = data.row(u);
            PriorityQueue<Pair> own = new PriorityQueue<>(HEAVIEST_FIRST.reversed());
            for (int v = 0; v < nodeCount; v++) {
                offer(own, mostRank, u, v, row[v]);
                offer(heaviest, mostEdges, u, v, u < v ? row[v] : 0);
            }
            while (!own.isEmpty()) {
                Pair pair = own.remove();
                ranked.add(new Pair(u, pair.v, pair.weight, own.size() + 1));
            }
        }
        Set<Long> seen = new HashSet<>();
        byRank = ranked.stream()
                .sorted(Comparator.comparingInt(Pair::rank).thenComparingLong(Pair::luck))
                .filter(pair -> seen.add(pair.key()))
                .limit(mostEdges)
                .toList();
        byWeight = heaviest.stream().sorted(HEAVIEST_FIRST).toList();
    }

    Graph topK(int size) {
        return graph(byRank, size);
    }

    Graph threshold(int size) {
        return graph(byWeight, size);
    }

    /** The k that keeps at least so many. */
    int k(int size) {
        return byRank.get(Math.min(size, byRank.size()) - 1).rank;
    }

    /** The threshold that does. */
    double leastWeight(int size) {
        return byWeight.get(size - 1).weight;
    }

    private Graph graph(List<Pair> pairs, int size) {
        Graphs graph = new Graphs(nodeCount);
        pairs.stream().limit(size).forEach(pair -> graph.edge(pair.u, pair.v, pair.weight));
        return graph.build();
    }

    private static void offer(PriorityQueue<Pair> best, int most, int u, int v, double weight) {
        if (weight > 0 && (best.size() < most || weight >= best.element().weight)) {
            Pair pair = new Pair(u, v, weight, 0);
            if (best.size() < most) {
                best.add(pair);
            } else if (HEAVIEST_FIRST.compare(pair, best.element()) < 0) {
                best.remove();
                best.add(pair);
            }
        }
    }
}
