package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.List;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;

/**
 * The Laplacian of a graph in which the weight between two sets of nodes, and within one, is spread over all their
 * pairs by the product of the degrees: a degree-corrected block model. A product takes time that follows the nodes.
 *
 * @param labels per node, the number of its set
 * @param volumes per set, the sum of its degrees
 * @param between the graph between the sets
 */
public record BlockModel(double[] degrees, int[] labels, double[] volumes, Graph between) implements Laplacian {
    static BlockModel of(double[] degrees, int[] labels, Graph between) {
        double[] volumes = new double[between.nodeCount()];
        for (int u = 0; u < labels.length; u++) {
            volumes[labels[u]] += degrees[u];
        }
        return new BlockModel(degrees, labels, volumes, between);
    }

    /** With all nodes in one set. */
    static BlockModel of(double[] degrees, Job job) {
        return of(degrees, new int[degrees.length], EdgeBuffer.toGraph(1, List.of(), Merging.SUM, job));
    }

    @Override
    public PassCost passCost() {
        return PassCost.CHEAP;
    }

    @Override
    public void multiply(double[][] x, double[][] y, Job job) {
        for (int column = 0; column < x.length; column++) {
            double[] potentials = x[column];
            double[] means = new double[volumes.length];
            for (int u = 0; u < labels.length; u++) {
                means[labels[u]] += degrees[u] / volumes[labels[u]] * potentials[u];
            }
            double[] currents = new double[means.length];
            Vectors.addLaplacian(between, 1, means, currents);
            Arrays.setAll(currents, label -> currents[label] / volumes[label]);
            Arrays.setAll(y[column], u -> degrees[u] * (potentials[u] - means[labels[u]] + currents[labels[u]]));
        }
    }

    /** The means are in double precision, since their rounding would be a current across every weak cut. */
    @Override
    public void multiply(float[][] x, float[][] y, Job job) {
        double[][] means = new double[volumes.length][Rows.WIDTH];
        for (int u = 0; u < x.length; u++) {
            job.checkpoint(u);
            double share = degrees[u] / volumes[labels[u]];
            double[] mean = means[labels[u]];
            for (int j = 0; j < Rows.WIDTH; j++) {
                mean[j] += share * x[u][j];
            }
        }
        double[][] levels = Arrays.stream(means).map(double[]::clone).toArray(double[][]::new);
        for (int edge = 0; edge < between.edgeCount(); edge++) {
            job.checkpoint(edge);
            int a = between.sources()[edge];
            int b = between.targets()[edge];
            double atFirst = between.weights()[edge] / volumes[a];
            double atSecond = between.weights()[edge] / volumes[b];
            for (int j = 0; j < Rows.WIDTH; j++) {
                levels[a][j] -= atFirst * (means[a][j] - means[b][j]);
                levels[b][j] += atSecond * (means[a][j] - means[b][j]);
            }
        }
        for (int u = 0; u < x.length; u++) {
            job.checkpoint(u);
            double[] level = levels[labels[u]];
            for (int j = 0; j < Rows.WIDTH; j++) {
                y[u][j] = (float) (degrees[u] * (x[u][j] - level[j]));
            }
        }
    }
}
