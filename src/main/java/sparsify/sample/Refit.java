package sparsify.sample;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.certify.Estimate;
import sparsify.certify.RitzPair;
import sparsify.certify.Side;
import sparsify.graph.Adjacency;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Vectors;

/**
 * A sample under stochastic gradient descent on log(λmax / λmin). In each step an edge that the lower end's {@link
 * Probes} strain more than the upper end's gains weight, and the reverse; then {@link Exchange} trades edges.
 * Updates are multiplicative, so weights stay positive.
 */
final class Refit {
    /** The step is this times a low power of the error. */
    private static final double EDGE_STEP = 0.5;

    private static final double STEP_POWER = 0.3;

    /** The greatest predicted effect of one step on the spectrum, in units of the error. */
    private static final double MOST_GAIN = 0.5;

    /** All edges of a node moving together shift the spectrum far more than one edge does, so degrees move slowly. */
    private static final double NODE_STEP = 0.08;

    /** Keeps the noise on edges that no probe strains from becoming full steps. */
    private static final double STRAIN_FLOOR = 0.6;

    /** The weight of the latest step in the running means. */
    private static final double RECENT = 0.22;

    /** Covers the shortfall of the estimates behind the filter's reach: beyond it, the filter would amplify. */
    private static final double REACH_SAFETY = 1.15;

    private static final double LEAST_SPREAD = 1e-4;
    private static final int POWER_STEPS = 20;
    private static final int SCALING_ROUNDS = 3;

    private final Problem problem;
    private final Graph graph;
    private final Job job;
    private final Probes[] probes = new Probes[2];
    private final double stretch;
    private final double[] weights;
    private final Exchange exchange;
    private Candidate state;
    private int steps;

    Refit(Problem problem, Regime regime, Sample start, SplittableRandom random, Job job) {
        this.problem = problem;
        this.graph = problem.graph();
        this.job = job;
        Adjacency adjacency = Adjacency.of(graph, job);
        probes[0] = new Probes(problem, regime, adjacency, Side.LOWER, random.split(), job);
        probes[1] = new Probes(problem, regime, adjacency, Side.UPPER, random.split(), job);
        stretch = stretch(problem, random, job);
        weights = start.spread(graph.edgeCount());
        exchange = new Exchange(problem, weights, job);
        state = measure(start, probes, job);
    }

    static long bytes(long nodeCount, long edgeCount) {
        return Adjacency.bytes(nodeCount, edgeCount) + 2 * Probes.bytes(nodeCount, edgeCount) + 16 * edgeCount;
    }

    /** The sample as it stands, with a quick estimate. */
    Candidate state() {
        return state;
    }

    /**
     * Moves the weights, and the size towards {@code goal}. False if the arithmetic broke down; the state is then kept.
     *
     * @param pace scales the step, 1 at first and less to settle
     * @param swaps how many edges are replaced by better ones
     */
    boolean step(int goal, double pace, int swaps) {
        Estimate estimate = state.estimate();
        double spread = estimate.upper().value() - estimate.lower().value();
        double reach = REACH_SAFETY * stretch * Math.max(LEAST_SPREAD, spread);
        float[][] strains = new float[2][];
        job.forEach(2, task -> strains[task] = probes[task].strains(weights, estimate.end(Side.of(task)), reach));
        exchange.observe(strains[0], strains[1], Math.max(RECENT, 1.0 / ++steps));
        double[] degrees = descend(strains[0], strains[1], estimate.centredError(), pace);
        if (!Arrays.stream(degrees).allMatch(Double::isFinite)) {
            return false;
        }
        int size = state.sample().size();
        int[] added = exchange.add(Math.max(swaps, goal - size), size);
        exchange.drop(state.sample(), size + added.length - goal, added);
        Sample next = Sample.of(graph, weights);
        double[] kept = next.graph().weights();
        DegreeScaling.apply(next.graph(), kept, degrees, edge -> false, SCALING_ROUNDS, job);
        double centring = 2 / (estimate.upper().value() + estimate.lower().value());
        for (int i = 0; i < kept.length; i++) {
            kept[i] = Math.max(Double.MIN_VALUE, kept[i] * centring);
            weights[next.edges()[i]] = kept[i];
            if (!Double.isFinite(kept[i]) || !(centring > 0)) {
                return false;
            }
        }
        state = measure(next, probes, job);
        return true;
    }

    /** Moves the weights, and returns the degrees that they should have. */
    private double[] descend(float[] lower, float[] upper, double error, double pace) {
        Sample sample = state.sample();
        double[] degrees = sample.graph().degrees();
        double[] pull = new double[degrees.length];
        double[] gradients = new double[sample.size()];
        double gain = 0;
        for (int i = 0; i < gradients.length; i++) {
            int edge = sample.edges()[i];
            double resistance = problem.scores()[edge] / graph.weights()[edge];
            gradients[i] = (lower[edge] - upper[edge]) / (lower[edge] + upper[edge] + STRAIN_FLOOR * resistance);
            gain += gradients[i] * weights[edge] * (lower[edge] - upper[edge]);
            pull[graph.sources()[edge]] += gradients[i] * weights[edge];
            pull[graph.targets()[edge]] += gradients[i] * weights[edge];
        }
        // Smooth modes respond to all their edges at once, so the step is cut to what would close part of the gap.
        double edgeStep = pace
                * Math.min(EDGE_STEP * Math.pow(error, STEP_POWER), MOST_GAIN * error * (degrees.length - 1) / gain);
        for (int i = 0; i < gradients.length; i++) {
            job.checkpoint(i);
            int edge = sample.edges()[i];
            weights[edge] = Math.max(Double.MIN_VALUE, weights[edge] * Math.exp(edgeStep * gradients[i]));
        }
        for (int u = 0; u < degrees.length; u++) {
            degrees[u] *= Math.exp(NODE_STEP * error * pull[u] / degrees[u]);
        }
        return degrees;
    }

    private static Candidate measure(Sample sample, Probes[] probes, Job job) {
        RitzPair[] ends = new RitzPair[2];
        job.forEach(2, task -> ends[task] = probes[task].climb(sample.graph()));
        return new Candidate(sample, new Estimate(sample.graph(), ends[0], ends[1]));
    }

    /** The greatest eigenvalue of M⁺ L_G, by the power method. */
    private static double stretch(Problem problem, SplittableRandom random, Job job) {
        double[] x = problem.factor().randomPotentials(random);
        double stretch = 1;
        for (int step = 0; step < POWER_STEPS; step++) {
            job.checkpoint();
            double[] next = new double[x.length];
            Vectors.addLaplacian(problem.graph(), 1, x, next);
            double energy = Vectors.dot(x, next);
            stretch = problem.factor().solve(next) / energy;
            Vectors.combine(1 / Math.sqrt(energy), next, 0, x);
        }
        return stretch;
    }
}
