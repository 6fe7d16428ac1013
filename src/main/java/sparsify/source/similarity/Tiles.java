package sparsify.source.similarity;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Countdown;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Settings;
import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.sparse.Vectors;
import sparsify.source.EdgeStream;
import sparsify.source.Quads;

/** Passes over the pairs of some vectors, which compute them tile by tile. */
final class Tiles extends EdgeStream {
    /** Where this share of the pairs are edges, BLAS multiplies a tile sooner than its edges can be gone through. */
    private static final double DENSE = 0.12;

    private final SimilarityGraph graph;
    private final int[] nodes;
    private final double scale;
    private final int threads;
    private final boolean dense;
    private final Reservation memory;
    private final Optional<Arena> arena;
    private final Kernel.Coordinates coordinates;

    /** No more tiles are at work than there are of these. */
    private final Queue<Worker> idle = new ConcurrentLinkedDeque<>();

    private double[] degrees = new double[0];
    private boolean even;
    private @Nullable GramLaplacian shortcut;

    /** @param product only where tiles are multiplied by BLAS */
    private record Worker(TileWeights weights, Optional<TileProduct> product) {}

    /** @param mostEdges at least the number of edges, if many passes will follow; else 0 */
    Tiles(SimilarityGraph graph, int[] nodes, double scale, long mostEdges, Job job) {
        super(nodes.length);
        this.graph = graph;
        this.nodes = nodes;
        this.scale = scale;
        Kernel kernel = graph.kernel();
        int side = Math.min(Tile.SIDE, nodes.length);
        threads = threads(kernel.nodeCount(), kernel.dimension(), job);
        dense = graph.blas().isPresent() && mostEdges >= DENSE * nodes.length * nodes.length / 2;
        coordinates = kernel.coordinates(nodes, graph.precision(), graph.rounding());
        int dimension = kernel.dimension();
        memory = graph.blas().isPresent()
                ? job.reserveNative(
                        nativeBytes(nodes.length, dimension, graph.precision(), threads, job), SimilarityGraph.REMEDY)
                : job.reserveHeap(threads * Dots.bytes(dimension, side), "comparing pairs");
        arena = graph.blas().map(Blas::arena);
        try {
            Supplier<Dots> dots = () -> new JavaDots(coordinates, dimension, side, graph.precision());
            if (arena.isPresent()) {
                BlasDots<?> byBlas =
                        BlasDots.of(graph.blas().orElseThrow(), arena.get(), coordinates, dimension, graph.precision());
                byBlas.keep(keptBlocks(nodes.length, dimension, graph.precision(), threads, job), job);
                dots = byBlas::make;
            }
            while (idle.size() < Math.min(Math.min(threads, job.concurrency()), Tile.count(nodes.length))) {
                idle.add(new Worker(
                        new TileWeights(coordinates, dots.get(), scale),
                        arena.filter(own -> dense)
                                .map(own -> new TileProduct(graph.blas().orElseThrow(), own, side))));
            }
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    /** Those that the heap and the native budget have room for. */
    static int threads(long nodeCount, long dimension, Job job) {
        long side = Math.min(Tile.SIDE, nodeCount);
        long outside = job.nativeBudget() / Math.max(1, bytesPerThread(nodeCount, dimension));
        return (int) Math.max(1, Math.min(job.threadsWith(TileWeights.heapBytes(side)), outside));
    }

    /** Without the vectors of a product. */
    static long heapBytes(long nodeCount, int threads) {
        return Math.min(threads, Tile.count(nodeCount)) * TileWeights.heapBytes(Math.min(Tile.SIDE, nodeCount))
                + 32 * nodeCount;
    }

    static long nativeBytes(long nodeCount, long dimension, Precision precision, int threads, Job job) {
        return Math.min(threads, Tile.count(nodeCount)) * bytesPerThread(nodeCount, dimension)
                + keptBlocks(nodeCount, dimension, precision, threads, job) * precision.bytes() * dimension * Tile.SIDE;
    }

    private static long bytesPerThread(long nodeCount, long dimension) {
        long side = Math.min(Tile.SIDE, nodeCount);
        return Dots.bytes(dimension, side) + TileProduct.nativeBytes(side);
    }

    /** As many as fit in half of the budget that the threads leave. A thread's own two blocks need no keeping. */
    private static int keptBlocks(long nodeCount, long dimension, Precision precision, int threads, Job job) {
        long room = (job.nativeBudget() - threads * bytesPerThread(nodeCount, dimension)) / 2;
        int blocks = Tile.blockCount(nodeCount);
        return blocks <= 2
                ? 0
                : (int) Math.max(0, Math.min(blocks, room / (precision.bytes() * Math.max(1, dimension) * Tile.SIDE)));
    }

    @Override
    public double[] degrees(Job job) {
        if (!dense) {
            return super.degrees(job);
        }
        double[][] ones = new double[1][nodes.length];
        Arrays.fill(ones[0], 1);
        double[][] sums = new double[1][nodes.length];
        neighbourSums(ones, new double[1], sums, job);
        double leastWeight = idle.stream()
                .mapToDouble(worker -> worker.weights.leastWeight())
                .min()
                .orElse(0);
        even = scale * leastWeight >= NEGLIGIBLE;
        shortcut = GramLaplacian.of(graph.kernel(), nodes, scale, leastWeight, graph.rounding(), job)
                .orElse(null);
        degrees = shortcut == null ? sums[0] : shortcut.degrees();
        return degrees;
    }

    @Override
    public Optional<Shortcut> shortcut() {
        return Optional.ofNullable(shortcut).map(found -> new Shortcut(found::multiply, found.work(), false));
    }

    /** L x = D x − W x, for an x that has been centred. */
    @Override
    public void multiply(double[][] x, double[][] y, Job job) {
        if (!dense) {
            sumCurrents(x, y, job);
            return;
        }
        double volume = Arrays.stream(degrees).sum();
        double[] means = Arrays.stream(x)
                .mapToDouble(column -> Vectors.dot(degrees, column) / volume)
                .toArray();
        neighbourSums(x, means, y, job);
        for (int column = 0; column < x.length; column++) {
            for (int u = 0; u < nodes.length; u++) {
                y[column][u] = degrees[u] * (x[column][u] - means[column]) - y[column][u];
            }
        }
    }

    @Override
    public void sumCurrents(double[][] x, double[][] y, Job job) {
        double[][] potentials = Quads.of(x, u -> u);
        double[][] sums = Quads.zeros(nodes.length, x.length);
        inRounds((own, tile) -> Quads.addCurrents(own.weights.edges(tile, job), potentials, sums), job);
        Quads.toColumns(sums, u -> u, y);
    }

    @Override
    public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
        // A part for each thread that any job can have, so that the parts are the same at every concurrency.
        long count = Tile.count(nodes.length);
        int parts = (int) Math.max(1, Math.min(Settings.MOST_THREADS, count));
        try (Countdown pass = startPass(job)) {
            inThreads(
                    parts,
                    threads,
                    part -> sweep.of(part, visitor -> {
                        for (long index = count * part / parts; index < count * (part + 1) / parts; index++) {
                            weigh(
                                    Tile.of(index, nodes.length),
                                    pass,
                                    (own, tile) -> visitor.accept(own.weights.edges(tile, job)));
                        }
                    }),
                    results,
                    job);
        }
    }

    /** Gives each tile's edges to a taker, in one order and never two at a time, until it refuses some. */
    boolean inOrder(Predicate<EdgeBuffer> taker, Job job) {
        int count = (int) Tile.count(nodes.length);
        AtomicInteger turn = new AtomicInteger();
        try (Countdown pass = startPass(job)) {
            job.forEachOfPhase(count, threads, index -> {
                if (turn.get() >= 0) {
                    weigh(Tile.of(index, nodes.length), pass, (own, tile) -> {
                        EdgeBuffer edges = own.weights.edges(tile, job);
                        // Tiles are handed out in order, so the one whose turn it is is always at work.
                        while (turn.get() >= 0 && turn.get() < index) {
                            job.checkpoint();
                            Thread.yield();
                        }
                        turn.set(turn.get() >= 0 && taker.test(edges) ? index + 1 : -1);
                    });
                }
            });
        }
        return turn.get() >= 0;
    }

    /** The time that one tile takes on this thread. */
    long nanosOf(Tile tile, Job job) {
        long start = System.nanoTime();
        idle.element().weights.edges(tile, job);
        return System.nanoTime() - start;
    }

    /** The pairs so far whose dot products left a doubt. */
    long definedCount() {
        return coordinates.definedCount();
    }

    @Override
    public void close() {
        idle.clear();
        arena.ifPresent(Arena::close);
        memory.close();
    }

    /** y[c] ← W (x[c] − means[c]). */
    private void neighbourSums(double[][] x, double[] means, double[][] y, Job job) {
        int width = x.length;
        double[][] potentials = blocks(width);
        double[][] sums = blocks(width);
        for (int column = 0; column < width; column++) {
            for (int u = 0; u < nodes.length; u++) {
                potentials[u / Tile.SIDE][u % Tile.SIDE * width + column] = x[column][u] - means[column];
            }
        }
        inRounds(
                (own, tile) -> {
                    TileProduct product = own.product.orElseThrow();
                    product.apply(tile, potentials, sums, () -> own.weights.multiply(tile, even, product, job));
                },
                job);
        for (int column = 0; column < width; column++) {
            for (int u = 0; u < nodes.length; u++) {
                y[column][u] = sums[u / Tile.SIDE][u % Tile.SIDE * width + column];
            }
        }
    }

    private double[][] blocks(int width) {
        return IntStream.range(0, Tile.blockCount(nodes.length))
                .mapToObj(block -> new double[width * new Tile(block, block, nodes.length).rows()])
                .toArray(double[][]::new);
    }

    private void inRounds(BiConsumer<Worker, Tile> work, Job job) {
        try (Countdown pass = startPass(job)) {
            for (int round = 0; round < Tile.blockCount(nodes.length); round++) {
                List<Tile> tiles = Tile.round(round, nodes.length);
                job.forEach(tiles.size(), threads, i -> weigh(tiles.get(i), pass, work));
            }
        }
    }

    private void weigh(Tile tile, Countdown pass, BiConsumer<Worker, Tile> work) {
        Worker own = idle.remove();
        try {
            work.accept(own, tile);
        } finally {
            idle.add(own);
        }
        pass.step();
    }

    private Countdown startPass(Job job) {
        return job.countdown("this pass over the pairs", Tile.count(nodes.length));
    }
}
