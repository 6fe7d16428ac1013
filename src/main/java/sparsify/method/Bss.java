package sparsify.method;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sparsify.barrier.Barriers;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SparsifyException;
import sparsify.linalg.Conditioning;
import sparsify.linalg.PieceLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.IsotropicVectors;
import sparsify.linalg.sparse.Estimate;
import sparsify.sample.Pool;
import sparsify.sample.Problem;
import sparsify.sample.RateSearch;
import sparsify.sample.Search;
import sparsify.score.Leverage;
import sparsify.source.Resistances;
import sparsify.tuning.Tuning;
import sparsify.whole.WholeGraph;

/**
 * The deterministic method of {@link Barriers}: at most d (n − 1) edges for an error of 2 √d / (d + 1), in O(d n³)
 * time. When measured, it stops as soon as the error passes. The seed has no effect.
 */
public final class Bss extends Sparsifier {
    private static final String REMEDY = "Use sparsify.resistance";

    @Override
    public Sparsification sparsify(WholeGraph graph, Options options, Job job) {
        if (options.solver() == Solver.SPARSE) {
            throw new SparsifyException(
                    "sparsify.bss has no sparse solver. Leave solver out, or use sparsify.resistance.");
        }
        return super.sparsify(graph, options, job);
    }

    @Override
    Options tuned(Options options) {
        return new Options(
                options.goal(), options.effort(), Solver.DENSE, 0, Tuning.DEFAULT.plain(), options.heapBytes());
    }

    @Override
    void admit(List<Piece> pieces, Job job) {
        for (Piece piece : pieces) {
            if (piece.graph().nodeCount() > Barriers.MAX_DIMENSION) {
                throw SparsifyException.of(
                        "sparsify.bss takes at most %,d nodes in one connected piece, and this graph has one of %,d. %s, which keeps about as few relationships at any size.",
                        Barriers.MAX_DIMENSION, piece.graph().nodeCount(), REMEDY);
            }
            job.requireNative(nativeBytes(piece.graph().nodeCount()), REMEDY);
            blas(job);
        }
    }

    @Override
    Sparsification sparsify(Engine engine, Options options) {
        Resistances resistances = engine.leverage().resistances();
        Pool pool = Pool.whole(
                engine.listed(),
                resistances.scores(engine.listed(), engine.problem().job()));
        return engine.result(engine.prove(options.goal(), new BarrierSearch(engine.problem(), pool)), resistances);
    }

    @Override
    long heapBytes(long nodeCount, long edgeCount) {
        long dimension = Math.min(nodeCount, Barriers.MAX_DIMENSION);
        return 2 * IsotropicVectors.graphBytes(dimension) + Barriers.heapBytes(dimension, edgeCount);
    }

    @Override
    long nativeBytes(long nodeCount) {
        return IsotropicVectors.graphBytes(nodeCount) + Barriers.nativeBytes(nodeCount, nodeCount);
    }

    /** A piece that has no more than d (n − 1) edges meets the theorem as it is. */
    @Override
    TheoremDraw draw(Graph graph, Goal.Theorem theorem, Options options, Job job) {
        double d = theorem.barrierDegree();
        return job.withHeap(Decomposition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks", () -> {
            List<Piece> pieces = WeakCuts.separate(graph, block -> false, job);
            admit(pieces, job);
            return draw(graph, pieces, d, job);
        });
    }

    private TheoremDraw draw(Graph graph, List<Piece> pieces, double d, Job job) {
        double[] scores = Leverage.of(graph, Solver.DENSE, Leverage.DEFAULT_TOLERANCE, 0, job)
                .scores();
        double[] factors = new double[graph.edgeCount()];
        Arrays.fill(factors, 1);
        PieceLoop.run(pieces, "searching", piece -> heapBytes(piece.nodeCount(), piece.edgeCount()), 0, job, index -> {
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
        return new TheoremDraw(factors, scores, List.of());
    }

    private <T> T withBarriers(Graph block, double[] leverage, double d, Job job, Function<Barriers, T> work) {
        Blas blas = blas(job);
        Reservation memory = job.reserveNative(nativeBytes(block.nodeCount()), REMEDY);
        try (memory;
                Arena arena = blas.arena()) {
            IsotropicVectors isotropic = IsotropicVectors.ofGraph(block, arena, job);
            return work.apply(
                    new Barriers(isotropic, leverage, d, Barriers.batchFor(isotropic.dimension()), blas, arena, job));
        }
    }

    private static Blas blas(Job job) {
        return Backend.get(job).require(REMEDY + ", which works without it.");
    }

    private final class BarrierSearch implements Search {
        private final Problem problem;
        private final Pool pool;

        BarrierSearch(Problem problem, Pool pool) {
            this.problem = problem;
            this.pool = pool;
        }

        @Override
        public Optional<Estimate> within(double target) {
            Graph graph = pool.graph();
            if (!Barriers.isWorthwhile(target, graph.nodeCount() - 1, graph.edgeCount())) {
                return Optional.empty();
            }
            double[] factors =
                    withBarriers(graph, pool.scores(), Barriers.degreeFor(target), problem.job(), barriers -> {
                        barriers.runToError(target);
                        return barriers.centredWeights();
                    });
            return Optional.of(estimate(factors, target))
                    .filter(found -> found.sparse().edgeCount() < graph.edgeCount());
        }

        @Override
        public Estimate atBudget(int budget) {
            double expected =
                    Math.max(0.05, Math.min(0.9, pool.model().noise(pool.model().rateAtCount(budget))));
            return withBarriers(
                            pool.graph(),
                            pool.scores(),
                            Barriers.degreeFor(expected),
                            problem.job(),
                            barriers -> barriers.runToCount(budget))
                    .map(factors -> estimate(factors, expected))
                    .orElseGet(() -> new RateSearch(problem, pool, true).atBudget(budget));
        }

        private Estimate estimate(double[] factors, double error) {
            Arrays.setAll(factors, edge -> factors[edge] * pool.graph().weights()[edge]);
            return problem.roughly(pool.graph().keeping(factors), error)
                    .sharpen(problem.precision() * error, problem.job());
        }
    }
}
