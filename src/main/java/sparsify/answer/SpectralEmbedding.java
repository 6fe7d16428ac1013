package sparsify.answer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import sparsify.engine.Effort;
import sparsify.graph.Labels;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.linalg.Lobpcg;
import sparsify.linalg.dense.BlasBlockAlgebra;
import sparsify.linalg.dense.BlockAlgebra;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Vectors;
import sparsify.whole.Extent;
import sparsify.whole.WholeGraph;

/**
 * Laplacian eigenmaps (Belkin and Niyogi, 2003): the eigenvectors of L x = λ D x for the least λ above 0, by
 * {@link Lobpcg} on the whole graph's own products. It takes some tens of passes. Every residual that is reported comes
 * from a last pass of its own. A residual shows that an eigenvalue is near; that none lies below those found is very
 * likely, and not proved.
 */
public final class SpectralEmbedding extends Answer<SpectralEmbedding.Result> {
    public static final int DEFAULT_DIMENSION = 8;
    public static final int MOST_DIMENSIONS = 512;

    /** A residual this small always passes. */
    private static final double LEAST_RESIDUAL = 1e-10;

    /** Eigenvalues are not known more closely than this. */
    private static final double ROUNDING = 1e-15;

    /** The share of the tolerance by which an eigenvalue may still fall in the last step. */
    private static final double SETTLED = 0.01;

    /** Under this eigenvalue, the degrees alone would take longer than a factor does. */
    private static final double NEEDS_FACTOR = 0.03;

    private static final int MOST_STEPS = 1_000;

    private final OptionalInt dimension;
    private final double tolerance;
    private final Effort effort;
    private final long seed;

    /**
     * @param coordinates a vector for each eigenvalue
     * @param spreads for each vector, about the share of the graph's weight that it lives on: its participation ratio
     * @param components per node, compact
     * @param linkedCount the components that have edges
     * @param vanishedCount the nodes that are taken for lone, because their weights vanish beside the others
     */
    public record Result(
            double[][] coordinates,
            double[] eigenvalues,
            double[] residuals,
            double[] spreads,
            int[] components,
            int linkedCount,
            long vanishedCount) {
        /** The embedding of one node. */
        public double[] of(int node) {
            return Arrays.stream(coordinates)
                    .mapToDouble(vector -> vector[node])
                    .toArray();
        }
    }

    /** @param dimension nothing for the default, or for all that a smaller graph has */
    public SpectralEmbedding(OptionalInt dimension, double tolerance, Effort effort, long seed) {
        this.dimension = dimension;
        this.tolerance = tolerance;
        this.effort = effort;
        this.seed = seed;
    }

    @Override
    public long nativeBytes(long nodeCount, Job job) {
        return BlasBlockAlgebra.nativeBytes(nodeCount, 3 * width(nodeCount), job);
    }

    @Override
    Result compute(WholeGraph whole, long heap, Job job) {
        int nodeCount = whole.nodeCount();
        int[] components = Labels.of(whole.components(job), nodeCount);
        long vectors = vectorBytes(nodeCount);
        try (Products products = new Products(whole, seed, heap - vectors, job)) {
            LaplacianSystem system = new LaplacianSystem(products, Optional.empty(), seed, job);
            NormalisedLaplacian laplacian = new NormalisedLaplacian(system, components);
            int count = admitted(laplacian.rank());
            long vanished = products.vanishedCount(components);
            if (count == 0) {
                return new Result(
                        new double[0][], new double[0], new double[0], new double[0], components, 0, vanished);
            }
            return job.withHeap(vectors, "finding eigenvectors", () -> {
                Lobpcg found = new Search(products, system, laplacian, count, job).run();
                int[] order = IntStream.range(0, count)
                        .boxed()
                        .sorted(Comparator.comparingDouble(index -> value(found, index)))
                        .mapToInt(Integer::intValue)
                        .toArray();
                double scale = Math.sqrt(Arrays.stream(system.degrees()).sum());
                return new Result(
                        Arrays.stream(order)
                                .mapToObj(index -> oriented(laplacian.potentials(found.vectors()[index]), scale))
                                .toArray(double[][]::new),
                        Arrays.stream(order)
                                .mapToDouble(index -> value(found, index))
                                .toArray(),
                        Arrays.stream(order)
                                .mapToDouble(index -> residual(found, index))
                                .toArray(),
                        Arrays.stream(order)
                                .mapToDouble(index -> spread(found.vectors()[index], system.degrees()))
                                .toArray(),
                        components,
                        laplacian.componentCount(),
                        vanished);
            });
        }
    }

    @Override
    MemoryPlan work(long nodeCount, long edgeCount, Optional<Extent> extent, long heap, Job job) {
        long vectors = vectorBytes(nodeCount);
        return MemoryPlan.sum(
                "finding eigenvectors",
                MemoryPlan.of("vectors", vectors),
                Products.plan(nodeCount, edgeCount, extent, heap - vectors, job));
    }

    @Override
    long resultBytes(long nodeCount) {
        return (8 * mostDimensions(nodeCount) + 48) * nodeCount;
    }

    private long mostDimensions(long nodeCount) {
        return Math.min(Math.min(nodeCount, MOST_DIMENSIONS), dimension.orElse(DEFAULT_DIMENSION));
    }

    /** A few more vectors than are wanted keep the last of those from stalling beside a close eigenvalue. */
    private int width(long nodeCount) {
        int wanted = (int) mostDimensions(nodeCount);
        return wanted + Math.min(16, 4 + wanted / 16);
    }

    /** While faint nodes are mended, the solver's vectors are held beside the block and its images. */
    private long vectorBytes(long nodeCount) {
        return 8L * (Lobpcg.VECTORS + 2) * width(nodeCount) * nodeCount + BlockAlgebra.bytes(3L * width(nodeCount));
    }

    private int admitted(int rank) {
        int count = dimension.orElse(Math.min(DEFAULT_DIMENSION, rank));
        if (count > rank) {
            throw SparsifyException.of(
                    "embeddingDimension is %d, but this graph has only %d: its nodes less its components. Ask for no more than that, or leave embeddingDimension out.",
                    count, rank);
        }
        if (count > MOST_DIMENSIONS) {
            throw SparsifyException.of(
                    "embeddingDimension is %d, but one call finds at most %d. Ask for fewer.", count, MOST_DIMENSIONS);
        }
        return count;
    }

    /** Rounding can take a Rayleigh quotient that is nearly 0 to the other side. */
    private static double value(Lobpcg found, int index) {
        return Math.max(Double.MIN_NORMAL, Math.abs(found.values()[index]));
    }

    private static double residual(Lobpcg found, int index) {
        double[] residual = found.residual(index);
        return Math.sqrt(Vectors.dot(residual, residual));
    }

    private static double spread(double[] y, double[] degrees) {
        double volume = Arrays.stream(degrees).sum();
        return 1
                / IntStream.range(0, y.length)
                        .filter(u -> degrees[u] > 0)
                        .mapToDouble(u -> y[u] * y[u] / degrees[u] * y[u] * y[u] * volume)
                        .sum();
    }

    /** Scaled, with its entry of greatest size positive. */
    private static double[] oriented(double[] x, double scale) {
        double greatest = Arrays.stream(x).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
        Arrays.setAll(x, u -> x[u] == 0 ? 0 : x[u] * Math.copySign(scale, greatest));
        return x;
    }

    /** One run of the eigensolver. */
    private final class Search {
        private final Products products;
        private final LaplacianSystem system;
        private final NormalisedLaplacian laplacian;
        private final int count;
        private final int width;
        private final Job job;
        private int steps;

        Search(Products products, LaplacianSystem system, NormalisedLaplacian laplacian, int count, Job job) {
            this.products = products;
            this.system = system;
            this.laplacian = laplacian;
            this.count = count;
            this.job = job;
            width = Math.min(laplacian.rank(), width(system.degrees().length));
        }

        /** Its first vectors are within the tolerance. */
        Lobpcg run() {
            double[][] start = IntStream.range(0, width)
                    .mapToObj(index -> Vectors.gaussian(system.degrees().length, Seeds.stream(seed, index)))
                    .toArray(double[][]::new);
            boolean wantsFactor = products.isQuickToFactor();
            while (true) {
                if (wantsFactor) {
                    BitSet all = new BitSet();
                    all.set(0, system.degrees().length);
                    system.factor(all);
                }
                try (BlockAlgebra algebra = algebra()) {
                    job.phase("finding eigenvectors");
                    Optional<double[][]> converged = iterated(start, algebra);
                    wantsFactor = converged.isEmpty();
                    if (converged.isPresent()) {
                        // The images have only been updated from step to step, so they are computed anew.
                        Lobpcg found = new Lobpcg(laplacian, converged.get(), algebra, job);
                        if (worst(found) <= 1) {
                            return FaintNodes.mended(found, count, laplacian, system, job)
                                    .map(mended -> new Lobpcg(laplacian, mended, algebra, job))
                                    .filter(mended -> mended.vectors().length == count && worst(mended) <= 1)
                                    .orElse(found);
                        }
                    }
                }
            }
        }

        /** Improves the vectors in place. Nothing is returned if it stopped for want of a factor. */
        private Optional<double[][]> iterated(double[][] start, BlockAlgebra algebra) {
            Lobpcg found = new Lobpcg(laplacian, start, algebra, job);
            while (true) {
                double[] before = found.values();
                boolean moved = found.step(algebra);
                double worst = worst(found);
                if (++steps > MOST_STEPS) {
                    throw SparsifyException.of(
                            "The embedding did not converge in %,d steps: a residual is still %.3g times what tolerance allows. Raise tolerance, change embeddingDimension so that it does not end among nearly equal eigenvalues, or leave out the faintest pairs.",
                            MOST_STEPS, worst);
                }
                job.progress(Math.min((double) steps / leastSteps(), 1 / Math.max(1, Math.log(worst))));
                if (worst <= 1 && (!moved || (steps >= leastSteps() && hasSettled(before, found.values())))) {
                    return Optional.of(found.vectors());
                }
                if (!system.isFactored() && found.values()[0] < NEEDS_FACTOR) {
                    return Optional.empty();
                }
            }
        }

        /**
         * In a dense graph most eigenvalues are close together, so a random vector has a small residual from the start.
         * An eigenvector below them has a share of about 1 / √n in that vector, and takes this long to grow out of it.
         */
        private int leastSteps() {
            double perDigit = switch (effort) {
                case LOW -> 2;
                case NORMAL -> 3.5;
                case HIGH -> 10;
            };
            return (int) Math.ceil(perDigit * Math.log10(system.degrees().length));
        }

        private boolean hasSettled(double[] before, double[] after) {
            return IntStream.range(0, count)
                    .allMatch(index -> before[index] - after[index] <= SETTLED * tolerance * after[index] + ROUNDING);
        }

        /** The greatest residual, as a share of what it may be. */
        private double worst(Lobpcg found) {
            return IntStream.range(0, count)
                    .mapToDouble(
                            index -> residual(found, index) / Math.max(LEAST_RESIDUAL, tolerance * value(found, index)))
                    .max()
                    .orElseThrow();
        }

        /** A dear pass dwarfs the dense work, and may hold the job's native memory itself. */
        private BlockAlgebra algebra() {
            return products.passCost() == PassCost.DEAR
                    ? new BlockAlgebra(job)
                    : BlasBlockAlgebra.ifWorthIt(system.degrees().length, 3 * width, job);
        }
    }
}
