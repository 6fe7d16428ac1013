package sparsify.testing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;
import sparsify.source.Draw;
import sparsify.source.GraphOperator;
import sparsify.source.Resistances;

/** A graph that offers passes and nothing else, as a file or a cluster would, and counts them. */
public class PassesOnly extends GraphOperator {
    private final Graph hidden;

    private final AtomicInteger passes = new AtomicInteger();

    /** A heaviest spanning tree, which keeps the draws connected. */
    private final boolean[] inTree;

    /** The degrees and the tree count as the first pass. */
    public PassesOnly(Graph graph, PassCost passCost) {
        super(
                graph.nodeCount(),
                graph.edgeCount(),
                0,
                (passCost == PassCost.DEAR ? Rows.WIDTH : 1L) * graph.edgeCount(),
                passCost);
        hidden = graph;
        sweep((edge, u, v, weight) -> {
            degrees[u] += weight;
            degrees[v] += weight;
        });
        inTree = new boolean[graph.edgeCount()];
        DisjointSets joined = new DisjointSets(graph.nodeCount());
        IntStream.range(0, inTree.length)
                .boxed()
                .sorted(Comparator.comparingDouble(edge -> -graph.weights()[edge]))
                .forEachOrdered(edge -> inTree[edge] = joined.union(graph.sources()[edge], graph.targets()[edge]));
    }

    public int passes() {
        return passes.get();
    }

    @Override
    public Graph list(Job job) {
        return hidden;
    }

    @Override
    public void multiply(double[][] x, double[][] y, Job job) {
        double[][] rows = new double[degrees.length][x.length];
        double[][] sums = new double[degrees.length][x.length];
        transpose(x, rows);
        sweep((edge, u, v, weight) -> {
            for (int column = 0; column < x.length; column++) {
                double current = weight * (rows[u][column] - rows[v][column]);
                sums[u][column] += current;
                sums[v][column] -= current;
            }
        });
        transpose(sums, y);
    }

    @Override
    public void multiply(float[][] x, float[][] y, Job job) {
        Arrays.stream(y).forEach(row -> Arrays.fill(row, 0));
        sweep((edge, u, v, weight) -> {
            for (int column = 0; column < x[u].length; column++) {
                float current = (float) weight * (x[u][column] - x[v][column]);
                y[u][column] += current;
                y[v][column] -= current;
            }
        });
    }

    @Override
    public Draw draw(Resistances resistances, double rate, long seed, Job job) {
        SplittableRandom random = new SplittableRandom(seed);
        DisjointSets joined = new DisjointSets(degrees.length);
        double[] chances = new double[inTree.length];
        sweep((edge, u, v, weight) -> {
            double chance = Math.min(1, rate * resistances.score(u, v, weight));
            if (random.nextDouble() < chance) {
                chances[edge] = chance;
                joined.union(u, v);
            }
        });
        for (int edge = 0; edge < chances.length; edge++) {
            chances[edge] =
                    inTree[edge] && joined.union(hidden.sources()[edge], hidden.targets()[edge]) ? 1 : chances[edge];
        }
        int[] edges = IntStream.range(0, chances.length)
                .filter(edge -> chances[edge] > 0)
                .toArray();
        Graph drawn = hidden.keeping(
                edges,
                Arrays.stream(edges).mapToDouble(edge -> hidden.weights()[edge]).toArray());
        return Double.isInfinite(rate)
                ? Draw.whole(drawn)
                : new Draw(
                        drawn,
                        Arrays.stream(edges).mapToDouble(edge -> chances[edge]).toArray());
    }

    private void sweep(Visitor visitor) {
        passes.incrementAndGet();
        for (int edge = 0; edge < hidden.edgeCount(); edge++) {
            visitor.visit(edge, hidden.sources()[edge], hidden.targets()[edge], hidden.weights()[edge]);
        }
    }

    private static void transpose(double[][] from, double[][] to) {
        for (int i = 0; i < from.length; i++) {
            for (int j = 0; j < to.length; j++) {
                to[j][i] = from[i][j];
            }
        }
    }

    private interface Visitor {
        void visit(int edge, int u, int v, double weight);
    }
}
