package sparsify.source;

import java.util.Arrays;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.Rows;

/**
 * Resistances between any two nodes, from a point for each (Spielman and Srivastava), with most of the noise removed.
 *
 * <p>With L = D − A, L⁺ = D⁻¹ + D⁻¹ A D⁻¹ + D⁻¹ A L⁺ A D⁻¹ on differences of nodes. The first two terms are known
 * exactly and are nearly all of the resistance in a dense graph. Only the third is sampled, by D⁻¹ A z for potentials z
 * of covariance L⁺: each node's potential replaced by the mean of its neighbours'.
 */
public final class Sketch implements Resistances {
    private static final long serialVersionUID = 1L;

    /** A point this near the origin, as a squared distance per unit of the node's known resistance, is faint. */
    private static final double FAINT = 0.05;

    /** A squared distance is at most twice those of its ends from any point; the rest is for rounding. */
    private static final double SLACK = 2.01;

    private final double[] inverseDegrees;

    /** A row per node, or none. */
    private final float[][] points;

    /** Per node, its part of a bound on any resistance. */
    private final double[] reaches;

    private Sketch(double[] degrees, float[][] points) {
        inverseDegrees = new double[degrees.length];
        Arrays.setAll(inverseDegrees, node -> 1 / degrees[node]);
        this.points = points;
        reaches = points.length == 0 ? inverseDegrees : new double[points.length];
        float[] centre = new float[Rows.WIDTH];
        double volume = Arrays.stream(degrees).sum();
        for (int u = 0; u < points.length; u++) {
            Rows.combine((float) (degrees[u] / volume), points[u], 1, centre);
        }
        for (int u = 0; u < points.length; u++) {
            reaches[u] = inverseDegrees[u] + SLACK * Rows.KERNELS.distanceSquared(points[u], centre) / Rows.WIDTH;
        }
    }

    /** What the degrees alone say: lower bounds, and nearly all in a well-connected graph. */
    public static Sketch ofDegrees(double[] degrees) {
        return new Sketch(degrees, new float[0][]);
    }

    /** From a block of potentials, in one pass. */
    public static Sketch of(GraphOperator graph, float[][] potentials, Job job) {
        return new Sketch(graph.degrees(), neighbourMeans(graph, graph.degrees(), potentials, job));
    }

    /** The same from a sample of a graph with the given degrees. */
    public static Sketch of(Graph sample, double[] degrees, float[][] potentials, Job job) {
        return new Sketch(degrees, neighbourMeans(new GraphLaplacian(sample), sample.degrees(), potentials, job));
    }

    private static float[][] neighbourMeans(Laplacian laplacian, double[] degrees, float[][] potentials, Job job) {
        float[][] means = new float[potentials.length][Rows.WIDTH];
        laplacian.multiply(potentials, means, job);
        for (int u = 0; u < means.length; u++) {
            Rows.combine(1, potentials[u], (float) (-1 / degrees[u]), means[u]);
        }
        return means;
    }

    /** Moves the faint points to one origin, which is quicker to read. The points must have been centred. */
    public Sketch withoutFaintPoints() {
        float[] origin = new float[Rows.WIDTH];
        for (int u = 0; u < points.length; u++) {
            if (Rows.KERNELS.distanceSquared(points[u], origin) < FAINT * Rows.WIDTH * inverseDegrees[u]) {
                points[u] = origin;
                reaches[u] += 2 * SLACK * FAINT * inverseDegrees[u];
            }
        }
        return this;
    }

    @Override
    public double between(int source, int target, double weight) {
        return knownPart(source, target, weight) + sampledPart(source, target);
    }

    @Override
    public double atMost(int source, int target) {
        return reaches[source] + reaches[target];
    }

    @Override
    public boolean seesCuts() {
        return points.length > 0;
    }

    /** A weight beyond a degree, as one in a sample may be, counts as that degree. */
    public double knownPart(int source, int target, double weight) {
        double atSource = inverseDegrees[source];
        double atTarget = inverseDegrees[target];
        double shared = weight * atSource * atTarget;
        double most = atSource < atTarget ? atSource : atTarget;
        return atSource + atTarget - 2 * (shared < most ? shared : most);
    }

    public double sampledPart(int source, int target) {
        return points.length == 0 || points[source] == points[target]
                ? 0
                : Rows.KERNELS.distanceSquared(points[source], points[target]) / Rows.WIDTH;
    }
}
