package sparsify.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import sparsify.certify.Risk;
import sparsify.engine.Engine;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.linalg.PieceLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.score.NoiseModel;
import sparsify.source.GraphOperator;
import sparsify.whole.BudgetShares;
import sparsify.whole.Extent;
import sparsify.whole.Partition;
import sparsify.whole.Pieces;

/**
 * Makes an {@link Engine} for each piece of a partition, within the memory of the options: for those of each listed
 * part in turn, and then for the implicit parts. A piece has the same index in every round.
 */
public final class Engines implements AutoCloseable {
    public static final String NOT_DENSE =
            "solver: 'dense' needs all pairs in memory, and this graph has too many, so the sparse solver was used. Leave solver out.";

    private final Partition partition;
    private final Sparsifier method;
    private final Options options;
    private final Pieces.Separation separation;
    private final SolverChoice choice;
    private final Job job;
    private final List<Reservation> memory = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Those of a graph that is one listed part, which are then found only once. */
    private @Nullable Pieces allPieces;

    private long accountedBytes;

    public enum Purpose {
        /** Rough scores will do, and nothing is searched or proved. */
        SCORING,
        SPARSIFYING
    }

    /** Work on one piece. Small pieces are worked on side by side. */
    @FunctionalInterface
    public interface Work {
        /**
         * @param nodes the number in the whole graph of each of its nodes
         * @param options those that the memory allows
         */
        void on(int index, Engine engine, IntUnaryOperator nodes, Options options);
    }

    Engines(Partition partition, Sparsifier method, Options options, Pieces.Separation separation, Job job) {
        this.partition = partition;
        this.method = method;
        this.options = options;
        this.separation = separation;
        this.job = job;
        choice = new SolverChoice(options.solver(), SolverChoice.CROSSOVER);
    }

    /**
     * @param rest told of the edges that are in no piece, and are to be kept as they are
     * @param gatheredBytes the heap of what the work of all rounds has gathered so far, which is accounted for
     *     until this is closed
     */
    public void forEach(
            Purpose purpose, Work work, BiConsumer<Sparsification, IntUnaryOperator> rest, LongSupplier gatheredBytes) {
        int index = 0;
        int listedCount = partition.listed().size();
        for (int part = 0; part < listedCount + partition.implicit().size(); part++) {
            if (part < listedCount) {
                index += ofListed(partition.listed().get(part), index, purpose, work, rest, gatheredBytes);
            } else {
                ofImplicit(partition.implicit().get(part - listedCount), index++, purpose, work);
                account(gatheredBytes.getAsLong());
            }
        }
    }

    /** What the memory or the size of the graph has kept from being done as it was asked for. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        allPieces = null;
        memory.forEach(Reservation::close);
    }

    /** The claim of a graph with just one piece, which needs no scores; its other edges are told to the rest. */
    Optional<BudgetShares.Claim> onlyClaim(IntConsumer rest) {
        if (partition.implicit().size() == 1 && partition.listed().isEmpty()) {
            Extent only = partition.implicit().get(0).extent();
            return Optional.of(new BudgetShares.Claim(NoiseModel.EMPTY, (int) only.nodeCount() - 1, only.edgeCount()));
        }
        return all().filter(all -> all.pieces().size() == 1).map(all -> {
            Graph piece = all.pieces().get(0).graph();
            rest.accept(all.graph().edgeCount() - piece.edgeCount());
            return new BudgetShares.Claim(NoiseModel.EMPTY, piece.nodeCount() - 1, piece.edgeCount());
        });
    }

    private Optional<Pieces> all() {
        if (allPieces == null
                && partition.listed().size() == 1
                && partition.implicit().isEmpty()) {
            allPieces = Pieces.of(partition.listed().get(0), choice, separation, job);
            memory.add(allPieces.memory());
        }
        return Optional.ofNullable(allPieces);
    }

    /** Returns the number of its pieces. */
    private int ofListed(
            Partition.Listed part,
            int first,
            Purpose purpose,
            Work work,
            BiConsumer<Sparsification, IntUnaryOperator> rest,
            LongSupplier gatheredBytes) {
        Pieces found = all().orElseGet(() -> Pieces.of(part, choice, separation, job));
        Reservation own = found == allPieces ? Reservation.NONE : found.memory();
        try (own) {
            List<Piece> pieces = found.pieces();
            Graph graph = found.graph();
            method.admit(pieces, job);
            Solver solver = choice.check(pieces, job);
            // Rough scores are enough to share a budget by, but only exact ones bear the weakest cuts.
            Predicate<Graph> dense = piece -> choice.isDense(piece, job)
                    && (purpose == Purpose.SPARSIFYING
                            || separation == Pieces.Separation.AT_NEED
                            || piece.nodeCount() <= DenseLaplacian.PLAIN_NODES);
            BiFunction<Graph, Options, MemoryPlan> plan = (piece, tried) ->
                    MemoryPlans.ofPiece(method, piece.nodeCount(), piece.edgeCount(), dense.test(piece), tried);
            // The results of the largest piece come after its search, and fit in the room of that.
            Optional<Graph> largest = pieces.stream().map(Piece::graph).max(Comparator.comparingInt(Graph::edgeCount));
            long others = graph.edgeCount() - largest.map(Graph::edgeCount).orElse(0);
            long resultBytes =
                    (long) (Assembly.BYTES_PER_EDGE * method.resultSize(graph.nodeCount(), others, options.goal()));
            Options fitted = fitted(
                    purpose,
                    graph.edgeCount(),
                    pieces.size(),
                    found.bytes() + resultBytes,
                    tried -> largest.map(piece -> plan.apply(piece, tried).bytes())
                            .orElse(0L));
            IntConsumer body = index -> {
                Piece piece = pieces.get(index);
                Risk risk = riskPerPart().share(piece.graph().edgeCount(), graph.edgeCount());
                Engine engine = Engine.ofPiece(
                        piece.graph(), dense.test(piece.graph()), risk, fitted.tuning(), randomFor(first + index), job);
                work.on(first + index, engine, node -> part.nodes()[piece.nodes()[node]], fitted);
            };
            account(gatheredBytes.getAsLong() + resultBytes);
            int mostSmall = method.nativeBytes(2) > 0 ? 0 : DenseLaplacian.PLAIN_NODES;
            PieceLoop.run(
                    pieces, "sparsifying", piece -> plan.apply(piece, fitted).bytes(), mostSmall, job, body);
            rest.accept(Sparsification.ofBridges(found.rest(), solver), node -> part.nodes()[node]);
            account(gatheredBytes.getAsLong());
            return pieces.size();
        }
    }

    private void ofImplicit(Partition.Implicit part, int index, Purpose purpose, Work work) {
        if (options.solver() == Solver.DENSE) {
            warnings.add(NOT_DENSE);
        }
        Extent extent = part.extent();
        int count = partition.implicit().size();
        Options fitted = fitted(
                purpose,
                count * extent.passWork(),
                count,
                extent.passBytes(),
                tried -> MemoryPlans.ofPasses(extent, tried).bytes());
        Reservation searching =
                job.reserveHeap(MemoryPlans.ofPasses(extent, fitted).bytes(), "sparsifying");
        try (searching;
                GraphOperator graph = part.graph().get()) {
            Engine engine = Engine.ofPasses(graph, riskPerPart(), fitted.tuning(), randomFor(index), job);
            work.on(index, engine, node -> part.nodes()[node], fitted);
        }
    }

    private Options fitted(Purpose purpose, long work, int pieceCount, long heldBytes, ToLongFunction<Options> bytes) {
        if (purpose == Purpose.SCORING) {
            return options.with(options.tuning().plain());
        }
        Options wanted = options.with(options.tuning().affordable(work, pieceCount));
        Options fitted = MemoryPlans.fitted(wanted, partition.heldBytes() + heldBytes, bytes);
        if (wanted.tuning().refits() && !fitted.tuning().refits()) {
            warnings.add(
                    "There was too little memory to refit the sample, so the result is that of effort: 'low', with up to twice the edges for its error. Raise the heap, its limit for transactions or the memoryBudget.");
        }
        return fitted;
    }

    /** Raises the reservation for what the work gathers to so many bytes. */
    private void account(long bytes) {
        if (bytes > accountedBytes) {
            memory.add(job.reserveHeap(bytes - accountedBytes, "the result"));
            accountedBytes = bytes;
        }
    }

    /** In a refresh, a piece must not get another stream because one before it has come or gone. */
    private SplittableRandom randomFor(int index) {
        return Seeds.stream(options.seed(), options.refreshes() ? 0 : index);
    }

    private Risk riskPerPart() {
        return Risk.PER_CALL.share(
                1, partition.listed().size() + partition.implicit().size());
    }
}
