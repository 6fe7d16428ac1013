package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;

/**
 * The degrees within {@link Aggregates}, and a factor F of the graph between them: the inverse of their {@link
 * BlockModel}. With P the aggregates' indicators and V their volumes, M⁺ = D⁻¹ − P V⁻¹ Pᵀ + P F⁺ Pᵀ.
 *
 * <p>In a dense graph the degrees are nearly right on all but the smoothest potentials. So this is as near to the graph
 * as a factor of a sample is, and a solve takes time that follows the nodes.
 */
public final class TwoLevel implements BlockPreconditioner {
    /** With more aggregates per node than this, their factor would save too little. */
    private static final double MOST_AGGREGATES = 0.35;

    /** With more than this, the weights between them are too rough for a model. */
    private static final double MOST_MODELLED = 0.05;

    /** Those of smoothing. Where passes are dear, better aggregates are worth more of them. */
    private static final int ROUNDS = 2;

    private static final int DEAR_ROUNDS = 4;

    private static final int LEAST_STRANDS = 1;
    private static final int MOST_STRANDS = 8;

    /** A mode that is missed keeps an energy of about 1 in a random residual. */
    private static final double SOLVED = 1e-2;

    /** Each step must divide that energy by this, as conjugate gradients do at a condition number of about 12. */
    private static final double FALL_PER_STEP = 3.2;

    private final BlockModel model;
    private final double[] degrees;
    private final int[] labels;
    private final double[] volumes;
    private final BlockPreconditioner coarse;

    private TwoLevel(BlockModel model, BlockPreconditioner coarse) {
        this.model = model;
        this.coarse = coarse;
        degrees = model.degrees();
        labels = model.labels();
        volumes = model.volumes();
    }

    /** The most heap that {@link #of} holds at one time, beside the factor that it makes. */
    public static long bytes(long nodeCount, long edgeCount) {
        return Math.max(Aggregates.bytes(nodeCount, edgeCount), 80 * nodeCount + 32 * edgeCount);
    }

    /**
     * Nothing, if it does not solve the sample quickly.
     *
     * @param sample connected, and of a graph with these degrees
     * @param passCost that graph's
     */
    public static Optional<BlockPreconditioner> of(
            Graph sample, double[] degrees, PassCost passCost, SplittableRandom random, Job job) {
        Aggregates aggregates = Aggregates.of(sample, passCost == PassCost.DEAR ? DEAR_ROUNDS : ROUNDS, random, job);
        if (aggregates.count() > MOST_AGGREGATES * degrees.length) {
            return Optional.empty();
        }
        BlockPreconditioner found =
                aggregates.count() == 1 ? new Jacobi(degrees) : of(sample, degrees, aggregates, random, job);
        return solvesQuickly(found, sample, random, job) ? Optional.of(found) : Optional.empty();
    }

    /**
     * The same aggregates, with the weights between them from another sample. The first has too few edges there, since
     * the aggregates were chosen to hold its own.
     */
    public TwoLevel weighedBy(Graph sample, SplittableRandom random, Job job) {
        return of(sample, degrees, new Aggregates(labels, volumes.length), random, job);
    }

    @Override
    public Optional<BlockModel> model(Job job) {
        return Optional.of(model).filter(few -> volumes.length <= MOST_MODELLED * degrees.length);
    }

    @Override
    public double solve(double[] x) {
        double[] means = sums(x);
        double[] smooth = means.clone();
        double energy = coarse.solve(smooth);
        Arrays.setAll(means, label -> means[label] / volumes[label]);
        for (int u = 0; u < x.length; u++) {
            double rough = x[u] / degrees[u] - means[labels[u]];
            energy += degrees[u] * rough * rough;
            x[u] = rough + smooth[labels[u]];
        }
        return energy;
    }

    @Override
    public double[] randomPotentials(SplittableRandom random) {
        double[] totals = coarse.randomPotentials(random);
        Arrays.setAll(totals, label -> totals[label] * volumes[label]);
        double[] x = spread(totals, random);
        Arrays.setAll(x, u -> x[u] / degrees[u]);
        return x;
    }

    @Override
    public double[] randomCurrents(SplittableRandom random) {
        return spread(coarse.randomCurrents(random), random);
    }

    @Override
    public void solve(float[][] x, Job job) {
        float[][] sums = new float[volumes.length][Rows.WIDTH];
        for (int u = 0; u < x.length; u++) {
            job.checkpoint(u);
            Rows.combine(1, x[u], 1, sums[labels[u]]);
        }
        float[][] smooth = Arrays.stream(sums).map(float[]::clone).toArray(float[][]::new);
        coarse.solve(smooth, job);
        add(smooth, sums, x, job);
    }

    @Override
    public void randomPotentials(float[][] x, SplittableRandom random, Job job) {
        float[][] sums = new float[volumes.length][Rows.WIDTH];
        for (int u = 0; u < x.length; u++) {
            job.checkpoint(u);
            Rows.fillWithSigns(x[u], random);
            Rows.scale((float) Math.sqrt(degrees[u]), x[u]);
            Rows.combine(1, x[u], 1, sums[labels[u]]);
        }
        float[][] smooth = new float[volumes.length][Rows.WIDTH];
        coarse.randomPotentials(smooth, random, job);
        add(smooth, sums, x, job);
    }

    /** Turns currents into their potentials within the aggregates, and adds the aggregates' own. */
    private void add(float[][] smooth, float[][] sums, float[][] x, Job job) {
        for (int label = 0; label < volumes.length; label++) {
            Rows.combine((float) (-1 / volumes[label]), sums[label], 1, smooth[label]);
        }
        for (int u = 0; u < x.length; u++) {
            job.checkpoint(u);
            Rows.combine(1, smooth[labels[u]], (float) (1 / degrees[u]), x[u]);
        }
    }

    /** Currents of covariance D, shifted along the degrees so that each aggregate's add up to its total. */
    private double[] spread(double[] totals, SplittableRandom random) {
        double[] x = Vectors.gaussian(degrees.length, random);
        Arrays.setAll(x, u -> x[u] * Math.sqrt(degrees[u]));
        double[] shifts = sums(x);
        Arrays.setAll(shifts, label -> (totals[label] - shifts[label]) / volumes[label]);
        Arrays.setAll(x, u -> x[u] + degrees[u] * shifts[labels[u]]);
        return x;
    }

    private double[] sums(double[] x) {
        double[] sums = new double[volumes.length];
        for (int u = 0; u < x.length; u++) {
            sums[labels[u]] += x[u];
        }
        return sums;
    }

    /** The smaller the graph between the aggregates, the more strands it can afford. */
    private static TwoLevel of(
            Graph sample, double[] degrees, Aggregates aggregates, SplittableRandom random, Job job) {
        EdgeBuffer between = new EdgeBuffer(sample.edgeCount());
        for (int edge = 0; edge < sample.edgeCount(); edge++) {
            int a = aggregates.labels()[sample.sources()[edge]];
            int b = aggregates.labels()[sample.targets()[edge]];
            if (a != b) {
                between.add(a, b, sample.weights()[edge]);
            }
        }
        Graph coarse = EdgeBuffer.toGraph(aggregates.count(), List.of(between), Merging.SUM, job);
        int strands = Math.max(LEAST_STRANDS, Math.min(MOST_STRANDS, sample.edgeCount() / coarse.edgeCount() / 4));
        BlockModel model = BlockModel.of(degrees, aggregates.labels(), coarse);
        Jacobi plain = new Jacobi(coarse.degrees());
        // Many aggregates that mix well would fill a factor, and need none.
        return aggregates.count() > MOST_MODELLED * degrees.length && solvesQuickly(plain, coarse, random, job)
                ? new TwoLevel(model, plain)
                : new TwoLevel(model, ApproximateCholesky.factor(coarse, strands, random, job));
    }

    private static boolean solvesQuickly(
            Preconditioner preconditioner, Graph sample, SplittableRandom random, Job job) {
        ConjugateGradients solver = new ConjugateGradients(preconditioner, preconditioner.randomCurrents(random));
        GraphLaplacian laplacian = new GraphLaplacian(sample);
        for (double due = solver.energy(); due > SOLVED && solver.energy() > SOLVED; due /= FALL_PER_STEP) {
            job.checkpoint();
            laplacian.multiply(solver.direction(), solver.product(), job);
            if (!solver.step()) {
                return false;
            }
        }
        return solver.energy() <= SOLVED;
    }
}
