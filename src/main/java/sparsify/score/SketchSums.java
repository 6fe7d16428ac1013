package sparsify.score;

import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Vectors;
import sparsify.source.ListedOperator;
import sparsify.source.Sketch;

/** The {@link Sketch} of each edge of a graph, over any number of potentials and in either precision. */
final class SketchSums {
    private static final int EDGES_PER_TASK = 1 << 15;

    private final Graph graph;
    private final ListedOperator source;
    private final Sketch byDegrees;
    private final double[] sums;
    private long columns;

    SketchSums(Graph graph) {
        this.graph = graph;
        this.source = new ListedOperator(graph);
        this.byDegrees = Sketch.ofDegrees(source.degrees());
        this.sums = new double[graph.edgeCount()];
    }

    Laplacian laplacian() {
        return source;
    }

    /** Adds a block of potentials. */
    void add(float[][] potentials, Job job) {
        Sketch sketch = Sketch.of(source, potentials, job);
        job.forRanges(sums.length, EDGES_PER_TASK, (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                sums[edge] += Rows.WIDTH * sketch.sampledPart(graph.sources()[edge], graph.targets()[edge]);
            }
        });
        columns += Rows.WIDTH;
    }

    /** Adds one vector of potentials. */
    void add(double[] potentials) {
        double[] means = new double[potentials.length];
        Vectors.addLaplacian(graph, 1, potentials, means);
        for (int u = 0; u < means.length; u++) {
            means[u] = potentials[u] - means[u] / source.degrees()[u];
        }
        for (int edge = 0; edge < sums.length; edge++) {
            double difference = means[graph.sources()[edge]] - means[graph.targets()[edge]];
            sums[edge] += difference * difference;
        }
        columns++;
    }

    long columns() {
        return columns;
    }

    /** The greatest relative standard error of any score: √(2 / k) times the share of it that is sampled. */
    double relativeError() {
        double share = 0;
        for (int edge = 0; edge < sums.length; edge++) {
            double sampled = sampledPart(edge);
            share = sampled > 0 ? Math.max(share, sampled / (sampled + knownPart(edge))) : share;
        }
        return columns == 0 ? Double.POSITIVE_INFINITY : share * Math.sqrt(2.0 / columns);
    }

    double[] resistances() {
        double[] resistances = new double[sums.length];
        for (int edge = 0; edge < sums.length; edge++) {
            resistances[edge] = knownPart(edge) + sampledPart(edge);
        }
        return resistances;
    }

    private double knownPart(int edge) {
        return byDegrees.knownPart(graph.sources()[edge], graph.targets()[edge], graph.weights()[edge]);
    }

    private double sampledPart(int edge) {
        return columns == 0 ? 0 : sums[edge] / columns;
    }
}
