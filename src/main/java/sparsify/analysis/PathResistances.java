package sparsify.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparsify.graph.Adjacency;
import sparsify.graph.BlockTree;
import sparsify.graph.BlockTree.Way;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.linalg.PieceLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;

/** The sums along the ways between the pairs. Each distinct crossing of a block is solved once. */
final class PathResistances {
    private static final int MOST_CROSSINGS = 2 * Graph.MAX_EDGES;

    private final Graph graph;
    private final Job job;
    private final List<Piece> blocks;
    private final BlockTree tree;

    // A block's distinct crossings ascend from its start to its end. Each is two of the block's own node numbers.
    private final int[] starts;
    private final int[] ends;
    private long[] crossings = new long[0];
    private double[] resistances = new double[0];

    PathResistances(Graph graph, Job job) {
        this.graph = graph;
        this.job = job;
        blocks = Decomposition.blocks(graph, job);
        tree = new BlockTree(graph, blocks, job);
        starts = new int[blocks.size() + 1];
        ends = new int[blocks.size()];
    }

    /** There is at most one crossing per node and one per pair, and a block has at least two nodes of its own. */
    static long bytes(long nodeCount, long edgeCount, long pairCount) {
        return Decomposition.bytes(nodeCount, edgeCount)
                + Adjacency.bytes(nodeCount, edgeCount)
                + 4 * edgeCount
                + (16 + BlockResistances.BYTES_PER_PAIR) * (nodeCount + pairCount)
                + 60 * nodeCount
                + 40 * pairCount;
    }

    /** Fills in the sums of pairs that each lie in one component. */
    void solve(int[] from, int[] to, double[] sums, Solver solver, long seed) {
        if ((long) graph.nodeCount() + from.length > MOST_CROSSINGS) {
            throw SparsifyException.of(
                    "One call takes at most %,d nodes and pairs together. Pass fewer pairs.", MOST_CROSSINGS);
        }
        List<Way> ways = new ArrayList<>(from.length);
        for (int pair = 0; pair < from.length; pair++) {
            job.checkpoint(pair);
            ways.add(tree.way(from[pair], to[pair]));
        }
        boolean[] climbed = tree.climbed(ways);
        listCrossings(ways, climbed);
        solveCrossings(solver, seed);
        BlockTree.Lengths lengths = tree.lengths(node -> climbed[node] ? stretch(node) : 0, job);
        for (int pair = 0; pair < from.length; pair++) {
            job.checkpoint(pair);
            Way way = ways.get(pair);
            sums[pair] += lengths.of(way) + (way.fromTurn() == way.toTurn() ? 0 : across(way.fromTurn(), way.toTurn()));
        }
    }

    private void listCrossings(List<Way> ways, boolean[] climbed) {
        forEachCrossing(ways, climbed, (entry, exit) -> starts[tree.block(entry) + 1]++);
        for (int block = 0; block < ends.length; block++) {
            starts[block + 1] += starts[block];
        }
        crossings = new long[starts[ends.length]];
        System.arraycopy(starts, 0, ends, 0, ends.length);
        forEachCrossing(ways, climbed, (entry, exit) -> crossings[ends[tree.block(entry)]++] = key(entry, exit));
        for (int block = 0; block < ends.length; block++) {
            job.checkpoint(block);
            Arrays.sort(crossings, starts[block], starts[block + 1]);
            ends[block] = starts[block];
            for (int i = starts[block]; i < starts[block + 1]; i++) {
                if (i == starts[block] || crossings[i] != crossings[i - 1]) {
                    crossings[ends[block]++] = crossings[i];
                }
            }
        }
    }

    private void forEachCrossing(List<Way> ways, boolean[] climbed, Visitor visitor) {
        for (int node = 0; node < climbed.length; node++) {
            job.checkpoint(node);
            if (climbed[node] && tree.block(node) != Decomposition.NO_PIECE) {
                visitor.cross(node, tree.top(node));
            }
        }
        for (int pair = 0; pair < ways.size(); pair++) {
            job.checkpoint(pair);
            Way way = ways.get(pair);
            if (way.fromTurn() != way.toTurn()) {
                visitor.cross(way.fromTurn(), way.toTurn());
            }
        }
    }

    private void solveCrossings(Solver solver, long seed) {
        resistances = new double[crossings.length];
        int[] crossed = IntStream.range(0, ends.length)
                .filter(block -> ends[block] > starts[block])
                .toArray();
        List<Piece> needed = Arrays.stream(crossed).mapToObj(blocks::get).toList();
        if (solver == Solver.DENSE) {
            new SolverChoice(solver, SolverChoice.CROSSOVER).check(needed, job);
        }
        PieceLoop.run(needed, "solving", block -> BlockResistances.bytes(block, solver, job), job, index -> {
            int start = starts[crossed[index]];
            int[] entries = new int[ends[crossed[index]] - start];
            int[] exits = new int[entries.length];
            Arrays.setAll(entries, i -> (int) (crossings[start + i] >>> 32));
            Arrays.setAll(exits, i -> (int) crossings[start + i]);
            double[] values = BlockResistances.of(
                    needed.get(index).graph(), entries, exits, solver, Seeds.stream(seed, index), job);
            System.arraycopy(values, 0, resistances, start, values.length);
        });
    }

    private double stretch(int node) {
        return tree.block(node) == Decomposition.NO_PIECE
                ? 1 / graph.weights()[tree.bridge(node)]
                : across(node, tree.top(node));
    }

    private double across(int entry, int exit) {
        int block = tree.block(entry);
        return resistances[Arrays.binarySearch(crossings, starts[block], ends[block], key(entry, exit))];
    }

    private long key(int entry, int exit) {
        int[] nodes = blocks.get(tree.block(entry)).nodes();
        return (long) Arrays.binarySearch(nodes, Math.min(entry, exit)) << 32
                | Arrays.binarySearch(nodes, Math.max(entry, exit));
    }

    /** Told of a way through the block of the entry's stretch. */
    private interface Visitor {
        void cross(int entry, int exit);
    }
}
