package sparsify.analysis;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.graph.StarMesh;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Conditioning;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.linalg.sparse.ConjugateGradients;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Vectors;
import sparsify.score.SampledFactor;
import sparsify.tuning.Tuning;

/**
 * Resistances between pairs of nodes in one block.
 *
 * <p>A large block is first shrunk around the pairs' nodes. While it is mainly they that keep it large, each half of
 * the pairs gets a network of its own, shrunk further. So k pairs on a ring or a ladder cost O(n + k log k), not k
 * solves.
 */
final class BlockResistances {
    /** The pairs' nodes and their resistances, and the nodes again in every halving. */
    static final int BYTES_PER_PAIR = 48;

    /** The error of a resistance is the square of the solve's. */
    private static final double SOLVE_TOLERANCE = 1e-6;

    /** A sketch of scores, whose crossover is the measured one, costs about as much as sixteen single solves. */
    private static final double CROSSOVER_PER_PAIR = SolverChoice.CROSSOVER / 16;

    private static final int PAIRS_PER_FACTOR = 8;

    /** The vectors of one solve, per node. */
    private static final long SOLVE_BYTES = 64;

    /** A network this small is finished by elimination, on either solver. */
    private static final int FEW_NODES = 32;

    /** A pair's two nodes keep fewer than this many from giving way, in a chain or a ladder. */
    private static final int NODES_PER_PAIR = 16;

    /** With the greatest weight at this power of two, sums are finite and the most room is left below. */
    private static final int CEILING = 960;

    /** A weight from here up is still a normal number after any number of its like in series. */
    private static final double FLOOR = Double.MIN_NORMAL * Graph.MAX_EDGES;

    private final Solver solver;
    private final SplittableRandom random;
    private final Job job;
    private final double[] results;

    /** The networks' weights are the block's times two to this power. */
    private int scale;

    /** The nodes that do not give way even if none is pinned; 0 until that is known. */
    private int coreNodes;

    private BlockResistances(int pairCount, Solver solver, SplittableRandom random, Job job) {
        this.solver = solver;
        this.random = random;
        this.job = job;
        results = new double[pairCount];
    }

    /** The heap to reserve for a block. A large one, which only the driving thread gets, reserves as it goes. */
    static long bytes(Graph block, Solver solver, Job job) {
        return isSmall(block) ? solveBytes(block, solver != Solver.SPARSE, job) : 0;
    }

    static double[] of(Graph block, int[] from, int[] to, Solver solver, SplittableRandom random, Job job) {
        BlockResistances work = new BlockResistances(from.length, solver, random, job);
        if (isSmall(block)) {
            work.solve(block, from, to, 0, solver != Solver.SPARSE);
            return work.results;
        }
        int scale = Conditioning.exponent(block) + CEILING;
        if (StarMesh.mayShrink(block)
                && Arrays.stream(block.weights()).allMatch(weight -> Math.scalb(weight, scale) >= FLOOR)) {
            Reservation memory = job.reserveHeap(8L * block.edgeCount(), "solving");
            try (memory) {
                work.scale = scale;
                work.shrink(Conditioning.scaled(block, scale), from.clone(), to.clone(), 0);
            }
        } else {
            work.reserveAndSolve(block, from, to, 0);
        }
        return work.results;
    }

    /** Answers the pairs whose results start at {@code first}, and overwrites their nodes. */
    private void shrink(Graph network, int[] from, int[] to, int first) {
        job.progress((double) first / results.length);
        Graph rest = around(network, from, to);
        Reservation memory = job.reserveHeap(Graph.bytes(rest.nodeCount(), rest.edgeCount()), "solving");
        try (memory) {
            if (gainsByHalving(rest, from.length)) {
                int half = from.length / 2;
                shrink(rest, Arrays.copyOf(from, half), Arrays.copyOf(to, half), first);
                shrink(
                        rest,
                        Arrays.copyOfRange(from, half, from.length),
                        Arrays.copyOfRange(to, half, to.length),
                        first + half);
            } else {
                reserveAndSolve(rest, from, to, first);
            }
        }
    }

    /** What is left with the pairs' nodes pinned. They are renumbered in place. */
    private Graph around(Graph network, int[] from, int[] to) {
        Reservation memory = reserveShrinking(network);
        try (memory) {
            boolean[] pinned = new boolean[network.nodeCount()];
            for (int pair = 0; pair < from.length; pair++) {
                pinned[from[pair]] = true;
                pinned[to[pair]] = true;
            }
            StarMesh.Rest rest = StarMesh.reduce(network, node -> pinned[node], job);
            for (int pair = 0; pair < from.length; pair++) {
                job.checkpoint(pair);
                from[pair] = Arrays.binarySearch(rest.nodes(), from[pair]);
                to[pair] = Arrays.binarySearch(rest.nodes(), to[pair]);
            }
            return rest.graph();
        }
    }

    private boolean gainsByHalving(Graph network, int pairCount) {
        if (network.nodeCount() <= FEW_NODES || network.nodeCount() > (long) NODES_PER_PAIR * pairCount) {
            return false;
        }
        if (coreNodes == 0) {
            Reservation memory = reserveShrinking(network);
            try (memory) {
                coreNodes = StarMesh.reduce(network, node -> false, job).nodes().length;
            }
        }
        // Both halves pay for the core again.
        return network.nodeCount() > 4L * coreNodes;
    }

    private Reservation reserveShrinking(Graph network) {
        return job.reserveHeap(StarMesh.bytes(network.nodeCount(), network.edgeCount()), "solving");
    }

    private void reserveAndSolve(Graph network, int[] from, int[] to, int first) {
        SolverChoice choice = new SolverChoice(solver, CROSSOVER_PER_PAIR * ((double) from.length + PAIRS_PER_FACTOR));
        boolean dense = network.nodeCount() <= FEW_NODES || choice.isDense(network, job);
        Reservation memory = job.reserveHeap(solveBytes(network, dense, job), "solving");
        try (memory) {
            solve(network, from, to, first, dense);
        }
    }

    private void solve(Graph network, int[] from, int[] to, int first, boolean dense) {
        int exponent = Conditioning.exponent(network);
        Graph scaled = Conditioning.scaled(network, exponent);
        double[] values = dense ? DenseLaplacian.resistances(scaled, from, to, job) : iterate(scaled, from, to, first);
        for (int pair = 0; pair < values.length; pair++) {
            results[first + pair] = Math.scalb(values[pair], exponent + scale);
        }
    }

    private double[] iterate(Graph network, int[] from, int[] to, int first) {
        Factor factor = SampledFactor.factor(network, Tuning.DEFAULT.plain(), random, job);
        double[] values = new double[from.length];
        job.forEach(values.length, job.threadsWith(SOLVE_BYTES * network.nodeCount()), pair -> {
            job.progress((double) (first + pair) / results.length);
            double[] currents = new double[network.nodeCount()];
            currents[from[pair]] = 1;
            currents[to[pair]] = -1;
            double[] potentials = ConjugateGradients.solve(network, factor, currents, SOLVE_TOLERANCE, job);
            // 2 bᵀx − xᵀ L x is the form of the answer whose error is of second order.
            values[pair] = 2 * (potentials[from[pair]] - potentials[to[pair]]) - Vectors.energy(network, potentials);
        });
        return values;
    }

    private static long solveBytes(Graph network, boolean dense, Job job) {
        return 12L * network.edgeCount()
                + SampledFactor.bytes(network.nodeCount(), network.edgeCount(), Tuning.DEFAULT.plain())
                + (dense
                        ? DenseLaplacian.heapBytes(network.nodeCount())
                        : SOLVE_BYTES * network.nodeCount() * job.threadsWith(SOLVE_BYTES * network.nodeCount()));
    }

    private static boolean isSmall(Graph block) {
        return block.nodeCount() <= DenseLaplacian.PLAIN_NODES;
    }
}
