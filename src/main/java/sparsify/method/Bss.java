package sparsify.method;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SparsifyException;
import sparsify.linalg.Conditioning;
import sparsify.linalg.PieceLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.IsotropicVectors;
import sparsify.sample.Barriers;
import sparsify.sample.Candidate;
import sparsify.sample.Problem;
import sparsify.sample.Sample;
import sparsify.score.Leverage;

/**
 * The deterministic method of {@link Barriers}: at most d (n − 1) edges for an error of 2 √d / (d + 1), in O(d n³)
 * time. When measured, it stops as soon as the error passes. The seed has no effect.
 */
public final class Bss extends PiecewiseSparsifier {
    private static final String REMEDY = "Use sparsify.resistance";

    @Override
    public Sparsification sparsify(Graph graph, Options options, Job job) {
        if (options.solver() == Solver.SPARSE) {
            throw new SparsifyException(
                    "sparsify.bss has no sparse solver. Leave solver out, or use sparsify.resistance.");
        }
        return super.sparsify(
                graph, new Options(options.goal(), options.effort(), Solver.DENSE, 0, options.risk()), job);
    }

    @Override
    public Footprint footprint(long nodeCount, long edgeCount, Options options, Job job) {
        return super.footprint(
                nodeCount, edgeCount, new Options(options.goal(), options.effort(), Solver.DENSE, 0), job);
    }

    @Override
    void admit(List<Piece> pieces, Job job) {
        for (Piece piece : pieces) {
            if (piece.graph().nodeCount() > Barriers.MAX_DIMENSION) {
                throw SparsifyException.of(
                        "sparsify.bss takes at most %,d nodes in one connected piece, and this graph has one of %,d. %s, which keeps about as few relationships at any size.",
                        Barriers.MAX_DIMENSION, piece.graph().nodeCount(), REMEDY);
            }
            job.requireNative(strategyNativeBytes(piece.graph().nodeCount()), REMEDY);
            blas(job);
        }
    }

    @Override
    Strategy strategy(Graph graph, Split split, Options options, Job job) {
        return new Strategy() {
            @Override
            public double[] scores(Engine engine) {
                return engine.leverage();
            }

            @Override
            public boolean needsNativeMemory() {
                return true;
            }

            @Override
            public Optional<Candidate> within(double target, Problem problem, Engine engine) {
                Graph block = engine.graph();
                double d = Barriers.degreeFor(target);
                if (!Barriers.isWorthwhile(target, block.nodeCount() - 1, block.edgeCount())) {
                    return Optional.empty();
                }
                double[] factors = withBarriers(block, problem.scores(), d, job, barriers -> {
                    barriers.runToError(target);
                    return barriers.centredWeights();
                });
                return Optional.of(candidate(factors, problem, engine))
                        .filter(candidate -> candidate.sample().size() < block.edgeCount());
            }

            @Override
            public Candidate atBudget(int budget, Problem problem, Engine engine) {
                double expected = problem.model().noise(problem.model().rateAtCount(budget));
                double d = Barriers.degreeFor(Math.max(0.05, Math.min(0.9, expected)));
                return withBarriers(engine.graph(), problem.scores(), d, job, barriers -> barriers.runToCount(budget))
                        .map(factors -> candidate(factors, problem, engine))
                        .orElseGet(() -> Strategy.super.atBudget(budget, problem, engine));
            }
        };
    }

    @Override
    long strategyBytes(long nodeCount, long edgeCount, long totalEdges, Options options) {
        long dimension = Math.min(nodeCount, Barriers.MAX_DIMENSION);
        return 2 * IsotropicVectors.graphBytes(dimension) + Barriers.heapBytes(dimension, edgeCount);
    }

    @Override
    long strategyNativeBytes(long nodeCount) {
        return IsotropicVectors.graphBytes(nodeCount) + Barriers.nativeBytes(nodeCount, nodeCount);
    }

    /** A piece that has no more than d (n − 1) edges meets the theorem as it is. */
    @Override
    Draw draw(Graph graph, Goal.Theorem theorem, Options options, Job job) {
        double d = theorem.barrierDegree();
        List<Piece> pieces = new Split(graph, options, this::admit, job).pieces();
        double[] scores = Leverage.of(graph, Solver.DENSE, Leverage.DEFAULT_TOLERANCE, 0, job)
                .scores();
        double[] factors = new double[graph.edgeCount()];
        Arrays.fill(factors, 1);
        PieceLoop.runInTurn(
                pieces,
                "searching",
                piece -> strategyBytes(piece.nodeCount(), piece.edgeCount(), 0, options),
                job,
                index -> {
                    Graph block = Conditioning.normalised(pieces.get(index).graph());
                    if (block.edgeCount() > d * (block.nodeCount() - 1)) {
                        pieces.get(index)
                                .scatter(
                                        withBarriers(block, Leverage.exact(block, job), d, job, barriers -> {
                                            barriers.runTheorem();
                                            return barriers.centredWeights();
                                        }),
                                        factors);
                    }
                });
        return new Draw(factors, scores, List.of());
    }

    private <T> T withBarriers(Graph block, double[] leverage, double d, Job job, Function<Barriers, T> work) {
        Blas blas = blas(job);
        Reservation memory = job.reserveNative(strategyNativeBytes(block.nodeCount()), REMEDY);
        try (memory;
                Arena arena = blas.arena()) {
            IsotropicVectors isotropic = IsotropicVectors.ofGraph(block, arena, job);
            return work.apply(new Barriers(isotropic, leverage, d, Barriers.batchFor(isotropic.dimension()), blas, arena, job));
        }
    }

    private static Blas blas(Job job) {
        return Backend.get(job).require(REMEDY + ", which works without it.");
    }

    private static Candidate candidate(double[] factors, Problem problem, Engine engine) {
        double[] weights = new double[factors.length];
        Arrays.setAll(weights, edge -> factors[edge] * engine.graph().weights()[edge]);
        Sample sample = Sample.of(engine.graph(), weights);
        return new Candidate(
                sample, problem.roughly(sample, engine.random(), engine.job()).sharpen(problem.tolerance(), engine.job()));
    }
}
