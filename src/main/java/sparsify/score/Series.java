package sparsify.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import sparsify.graph.BlockTree;
import sparsify.graph.Graph;
import sparsify.graph.Part;
import sparsify.graph.Partition;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.linalg.Conditioning;
import sparsify.linalg.PartLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.linalg.sparse.ConjugateGradients;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Vectors;

/** The sums along the ways between the pairs. Each distinct crossing of a block is solved once. */
final class Series {
    /** The error of a resistance is the square of the solve's. */
    private static final double SOLVE_TOLERANCE = 1e-6;

    /** A sketch of scores, whose crossover is the measured one, costs about as much as sixteen single solves. */
    private static final double CROSSOVER_PER_PAIR = SolverChoice.CROSSOVER / 16;

    private static final int PAIRS_PER_FACTOR = 8;
    private static final int BYTES_PER_CROSSING = 160;

    /** A way through a block, by the block's own node numbers. */
    private record Crossing(int entry, int exit) {}

    private final Graph graph;
    private final int[] from;
    private final int[] to;
    private final double[] sums;
    private final Job job;
    private final List<Part> blocks;
    private final BlockTree tree;
    private final Map<Integer, Map<Crossing, Double>> crossings = new TreeMap<>();
    private final List<Reservation> memory = new ArrayList<>();
    private long crossingCount;

    Series(Graph graph, int[] from, int[] to, double[] sums, Job job) {
        this.graph = graph;
        this.from = from;
        this.to = to;
        this.sums = sums;
        this.job = job;
        blocks = Partition.blocks(graph, job);
        tree = new BlockTree(graph, blocks, job);
    }

    void solve(Solver solver, long seed) {
        try {
            walk(false);
            List<Part> needed = crossings.keySet().stream().map(blocks::get).toList();
            List<Map<Crossing, Double>> wanted = List.copyOf(crossings.values());
            int mostCrossings = wanted.stream().mapToInt(Map::size).max().orElse(0);
            SolverChoice choice = new SolverChoice(solver, CROSSOVER_PER_PAIR * (mostCrossings + PAIRS_PER_FACTOR));
            choice.check(needed, job);
            PartLoop.run(needed, "solving", block -> bytes(block) + choice.denseHeapBytes(block, job), job, index -> {
                Map<Crossing, Double> results = wanted.get(index);

                solveBlock(needed.get(index).graph(), results, choice, Seeds.stream(seed, index));
            });
            walk(true);
        } finally {
            memory.forEach(Reservation::close);
        }
    }

    private long bytes(Graph block) {
        return 8L * block.edgeCount()
                + Preconditioner.Quality.COARSE.bytes(block.nodeCount(), block.edgeCount())
                + 64L * block.nodeCount() * job.concurrency();
    }

    /** The first walk lists the crossings, and the second adds up their resistances. */
    private void walk(boolean adding) {
        for (int index = 0; index < from.length; index++) {
            int pair = index;
            job.checkpoint();
            if (sums[pair] == 0) {
                tree.walk(from[pair], to[pair], new BlockTree.Visitor() {
                    @Override
                    public void bridge(int edge) {
                        sums[pair] += adding ? 1 / graph.weights()[edge] : 0;
                    }

                    @Override
                    public void block(int block, int entry, int exit) {
                        sums[pair] += resistanceSoFar(block, entry, exit);
                    }
                });
            }
        }
    }

    private double resistanceSoFar(int block, int entry, int exit) {
        int[] nodes = blocks.get(block).nodes();
        Crossing crossing = new Crossing(Arrays.binarySearch(nodes, entry), Arrays.binarySearch(nodes, exit));
        return crossings.computeIfAbsent(block, unused -> new HashMap<>()).computeIfAbsent(crossing, unused -> {
            if (crossingCount++ % 1024 == 0) {
                memory.add(job.reserveHeap(1024L * BYTES_PER_CROSSING, "listing the pairs"));
            }
            return 0.0;
        });
    }

    private void solveBlock(Graph block, Map<Crossing, Double> results, SolverChoice choice, SplittableRandom random) {
        int exponent = Conditioning.exponent(block);
        Graph scaled = Conditioning.scaled(block, exponent);
        List<Crossing> keys = List.copyOf(results.keySet());
        int[] entries = keys.stream().mapToInt(Crossing::entry).toArray();
        int[] exits = keys.stream().mapToInt(Crossing::exit).toArray();
        double[] values = choice.isDense(scaled, job)
                ? DenseLaplacian.resistances(scaled, entries, exits, job)
                : iterate(scaled, entries, exits, random);
        for (int i = 0; i < values.length; i++) {
            results.put(keys.get(i), Math.scalb(values[i], exponent));
        }
    }

    private double[] iterate(Graph block, int[] entries, int[] exits, SplittableRandom random) {
        Factor factor = Preconditioner.of(block, Preconditioner.Quality.COARSE, random, job)
                .factor();
        double[] values = new double[entries.length];
        job.forEach(values.length, i -> {
            job.progress((double) i / values.length);
            double[] currents = new double[block.nodeCount()];
            currents[entries[i]] = 1;
            currents[exits[i]] = -1;
            double[] potentials = ConjugateGradients.solve(block, factor, currents, SOLVE_TOLERANCE, job);
            // 2 bᵀx − xᵀ L x is the form of the answer whose error is of second order.
            values[i] = 2 * (potentials[entries[i]] - potentials[exits[i]]) - Vectors.energy(block, potentials);
        });
        return values;
    }
}
