package sparsify.refit;

import java.util.Arrays;
import sparsify.graph.ClusterScaling;
import sparsify.graph.DegreeScaling;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Spares;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.Jacobi;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.RitzPair;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Side;
import sparsify.sample.Pool;
import sparsify.sample.Problem;
import sparsify.sample.Sample;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * A sample under stochastic gradient descent on log(λmax / λmin). In each step an edge that the lower end's {@link
 * Probes} strain more than the upper end's gains weight, and the reverse; then {@link Exchange} trades edges.
 * Updates are multiplicative, so weights stay positive.
 */
final class Refit {
    /** Covers the shortfall of the estimates behind the filter's reach: beyond it, the filter would amplify. */
    private static final double REACH_SAFETY = 1.15;

    /** Within this factor, the degrees can stand for the graph in the choice of the ends. */
    private static final double NEARLY_EXACT = 1.15;

    private static final double LEAST_SPREAD = 1e-4;
    private static final int STRETCH_STEPS = 20;

    private final Problem problem;
    private final Laplacian fitTarget;
    private final Pool pool;
    private final Graph graph;
    private final Tuning tuning;
    private final Job job;
    private final Spares<float[][]> blocks;
    private final Probes[] probes = new Probes[2];

    private final double stretch;
    private final double[] weights;

    private final Exchange exchange;
    private final ClusterScaling clusters;
    private Sample sample;
    private Estimate estimate;
    private int steps;

    Refit(Problem problem, Laplacian fitTarget, Pool pool, Sample start) {
        this.problem = problem;
        this.fitTarget = fitTarget;
        this.pool = pool;
        graph = pool.graph();
        tuning = problem.tuning();
        job = problem.job();

        stretch = problem.preconditioner().stretch(fitTarget, STRETCH_STEPS, problem.random(), job);
        blocks = Rows.spares(graph.nodeCount());
        Arrays.setAll(probes, task -> new Probes(graph, blocks, problem));

        weights = start.spread(graph.edgeCount());

        NarrowCuts narrow = new NarrowCuts(pool, tuning);
        clusters = narrow.scaling();
        exchange = new Exchange(pool, narrow, weights, tuning, job);
        sample = start;
        estimate = measure(problem, fitTarget, start, probes);
    }

    int size() {
        return sample.size();
    }

    /** A quick estimate of the sample as it stands, against the fit target. */
    Estimate estimate() {
        return estimate;
    }

    /**
     * Moves the weights, and the size towards {@code goal}. False if the arithmetic broke down; the state is then kept.
     *
     * @param settled 0 while the size falls, and then up to 1: the steps get shorter and the filter sharper
     * @param swaps how many edges are replaced by better ones
     * @param tolerated the step is undone if its error leaps far beyond both this and the last one
     */
    boolean step(int goal, double settled, int swaps, double tolerated) {
        double pace = Math.pow(tuning.get(Knob.FINAL_PACE), settled);
        int degree = (int) Math.round(
                tuning.get(Knob.FILTER_DEGREE) + Math.min(1, 2 * settled) * tuning.get(Knob.SETTLING_DEGREE));

        estimate.release();
        float[][] strains = strains(degree);
        exchange.observe(strains[0], strains[1], Math.max(tuning.get(Knob.RECENT), 1.0 / ++steps));
        double error = estimate.centredError();
        double[] degrees = descend(strains[0], strains[1], error, pace);
        if (!Arrays.stream(degrees).allMatch(Double::isFinite)) {
            return false;
        }
        // A trade of edges is to change the degree of no node, and of no cluster.
        double[] around = clusters.around(graph, weights);
        int size = sample.size();
        int[] added = exchange.add(Math.max(swaps, goal - size), size, error);
        exchange.drop(sample, size + added.length - goal, added, error);
        Sample next = Sample.of(graph, weights);
        double[] kept = next.graph().weights();
        DegreeScaling.apply(next.graph(), kept, degrees, edge -> false, tuning.count(Knob.SCALING_ROUNDS), job);
        clusters.apply(next.graph(), kept, around, edge -> false, tuning.count(Knob.SCALING_ROUNDS));
        double centring = 1 / estimate.centre();
        for (int i = 0; i < kept.length; i++) {
            kept[i] = Math.max(Double.MIN_VALUE, kept[i] * centring);
            weights[next.edges()[i]] = kept[i];
            if (!Double.isFinite(kept[i]) || !(centring > 0)) {
                return false;
            }
        }
        Estimate measured = measure(problem, fitTarget, next, probes);
        if (logSpread(measured.centredError()) > tuning.get(Knob.MOST_LEAP) * logSpread(Math.max(tolerated, error))) {
            exchange.undo(sample);
        } else {
            sample = next;
            estimate = measured;
        }
        return true;
    }

    /** log(λmax / λmin) at a centred error. */
    static double logSpread(double error) {
        return Math.log((1 + error) / (1 - error));
    }

    /** Those of the lower end and of the upper. */
    private float[][] strains(int degree) {
        ChebyshevFilter filter = new ChebyshevFilter(
                fitTarget,
                new GraphLaplacian(sample.graph()),
                problem.preconditioner(),
                degree,
                tuning.get(Knob.FILTER_GAIN) * degree,
                blocks,
                job);
        double carried = tuning.get(Knob.CARRIED) / (degree * degree);
        double lower = estimate.lower().value();
        double spread = Math.max(LEAST_SPREAD, estimate.upper().value() - lower);
        float[][][] both = degreesSeeBothEnds()
                ? filter.bothEnds(
                        lower,
                        lower + spread,
                        probes[1].carryInto(probes[0].carryInto(probes[0].noise(), carried), carried))
                : new float[0][][];
        float[][] strains = new float[2][];
        job.forEach(2, task -> {
            RitzPair end = estimate.end(Side.of(task));
            float[][] potentials = both.length > 0
                    ? both[task]
                    : filter.oneEnd(
                            Side.of(task),
                            end.value(),
                            REACH_SAFETY * stretch * spread,
                            probes[task].carryInto(probes[task].noise(), carried));
            strains[task] = probes[task].strains(sample, end, potentials);
        });
        return strains;
    }

    /** Not while an end lies across a cut, where the degrees make its error seem smaller than it is. */
    private boolean degreesSeeBothEnds() {
        return problem.preconditioner().factor() instanceof Jacobi degrees
                && stretch <= NEARLY_EXACT
                && Arrays.stream(Side.values())
                        .allMatch(side -> degrees.energy(estimate.end(side).vector()) <= NEARLY_EXACT);
    }

    /** Moves the weights, and returns the degrees that they should have. */
    private double[] descend(float[] lower, float[] upper, double error, double pace) {
        double floor = tuning.get(Knob.STRAIN_FLOOR);
        double[] degrees = sample.graph().degrees();
        double[] pull = new double[degrees.length];
        double[] gradients = new double[sample.size()];
        double gain = 0;
        for (int i = 0; i < gradients.length; i++) {
            int edge = sample.edges()[i];
            double resistance = pool.resistance(edge);
            gradients[i] = (lower[edge] - upper[edge]) / (lower[edge] + upper[edge] + floor * resistance);
            gain += gradients[i] * weights[edge] * (lower[edge] - upper[edge]);
            pull[graph.sources()[edge]] += gradients[i] * weights[edge];
            pull[graph.targets()[edge]] += gradients[i] * weights[edge];
        }
        // Smooth modes respond to all their edges at once, so the step is cut to what would close part of the gap.
        double edgeStep = pace
                * Math.min(
                        tuning.get(Knob.EDGE_STEP), tuning.get(Knob.MOST_GAIN) * error * (degrees.length - 1) / gain);

        for (int i = 0; i < gradients.length; i++) {
            job.checkpoint(i);
            int edge = sample.edges()[i];

            weights[edge] = Math.max(Double.MIN_VALUE, weights[edge] * Math.exp(edgeStep * gradients[i]));
        }
        for (int u = 0; u < degrees.length; u++) {
            degrees[u] *= Math.exp(tuning.get(Knob.NODE_STEP) * error * pull[u] / degrees[u]);
        }
        return degrees;
    }

    private static Estimate measure(Problem problem, Laplacian fitTarget, Sample sample, Probes[] probes) {
        double[][] starts = new double[2][];
        problem.job().forEach(2, task -> starts[task] = probes[task].start());
        return Estimate.from(fitTarget, sample.graph(), problem.preconditioner(), starts[0], starts[1], problem.job())
                .climb(problem.tuning().count(Knob.CLIMB_STEPS), problem.job());
    }
}
