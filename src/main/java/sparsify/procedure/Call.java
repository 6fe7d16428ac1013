package sparsify.procedure;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.memory.MemoryLimitExceededException;
import sparsify.config.ComputeKeys;
import sparsify.config.ConfigMap;
import sparsify.config.GraphKind;
import sparsify.config.Keys;
import sparsify.config.Selection;
import sparsify.engine.Sparsification;
import sparsify.job.Bytes;
import sparsify.job.Job;
import sparsify.job.Resources;
import sparsify.job.SparsifyException;
import sparsify.job.SpillFiles;
import sparsify.linalg.dense.Backend;
import sparsify.report.Facts;
import sparsify.store.GdsCatalog;
import sparsify.store.GraphReader;
import sparsify.store.Ids;
import sparsify.store.Input;
import sparsify.store.OwnTransaction;
import sparsify.store.Scope;
import sparsify.store.StoredReader;
import sparsify.store.Subgraph;
import sparsify.store.TransientRefusal;

/** One call from its config to its last row: its job, its clock, its errors and its line in the log. */
final class Call implements AutoCloseable {
    /** Shorter calls are logged at debug level: a query may make one per row. */
    private static final long LONG_CALL_MILLIS = 1_000;

    /** The share of itself by which a computed weight may be off in what is measured or answered. */
    static final double MEASURING_ROUNDING = 1e-9;

    private static final AtomicBoolean BACKEND_WARNING_LOGGED = new AtomicBoolean();

    private final Procedures context;
    private final String name;
    private final ConfigMap config;
    private final ComputeKeys computing;
    private final ServerHost host;
    private final Job job;
    private final long start = System.nanoTime();
    private long computeNanos;
    private long computed = start;
    private String figures = "";
    private boolean writes;
    private @Nullable SpillFiles files;

    Call(Procedures context, String name, @Nullable Map<String, Object> map) {
        this.context = context;
        this.name = name;
        config = new ConfigMap(map);
        computing = ComputeKeys.from(config);
        Resources resources = Resources.shared();
        host = new ServerHost(context, name);
        job = new Job(host, resources, computing.concurrency());
    }

    ConfigMap config() {
        return config;
    }

    ComputeKeys computing() {
        return computing;
    }

    Job job() {
        return job;
    }

    boolean maySpill() {
        return Resources.shared().disk().limit() > 0;
    }

    /** They are closed with the call. */
    SpillFiles files() {
        if (files == null) {
            files = new SpillFiles(Resources.shared().disk());
            OwnTransaction.closeAtEnd(context.transaction, files);
        }
        return files;
    }

    /** Ends the reading of the config, with the keys of the project mode. */
    GdsCatalog catalog(@Nullable String graphName) {
        String type = Keys.projectedType(config);
        return new GdsCatalog(
                context.transaction, context.database.databaseName(), name + config.finish(), graphName, type);
    }

    /** Ends the reading of the config, and finds the selected nodes. */
    Scope scope(Selection selection, Optional<String> hiddenType) {
        config.finish();
        return new Scope(context.transaction, selection, hiddenType, job);
    }

    /** Ends the reading of the config, and reads stored relationships into the heap. */
    Subgraph read(StoredReader reader) {
        Subgraph subgraph = reader.inHeap(scope(reader.selection(), Optional.empty()), this::files);
        note("%,d nodes, %,d relationships", subgraph.scope().nodeCount(), subgraph.count());
        return subgraph;
    }

    Subgraph read() {
        GraphKind.requireStored(config);
        StoredReader reader = StoredReader.from(config);
        Subgraph subgraph = read(reader);
        // There will be no row to carry a warning. Lists of nodes often come one per row, and would flood the log.
        if (subgraph.count() == 0 && reader.selection().nodes().isEmpty()) {
            logWarnings(subgraph.warnings(Optional.empty()));
        }
        return subgraph;
    }

    /** Ends the reading of the config, and reads any kind of graph to be measured. */
    Input readWhole(GraphReader reader, Optional<String> hiddenType) {
        Scope scope = scope(reader.selection(), hiddenType);
        note("%,d nodes", scope.nodeCount());
        return reader.read(scope, new GraphReader.Purpose(MEASURING_ROUNDING, false, Integer.MAX_VALUE, this::files));
    }

    /** The heap that is left to compute in beside so much input, by the settings and whatever the load. */
    long heapBeside(Scope scope, long inputBytes) {
        return Math.max(0, job.heapLimit() - (long) Scope.BYTES_PER_NODE * scope.nodeCount() - inputBytes);
    }

    /** From here on, it is the changes that take the transaction's memory. */
    void startWriting() {
        writes = true;
    }

    /**
     * Runs work that does not touch the store, when it is this call's turn.
     *
     * @param resultBytes the heap of the result, which is held until the call ends
     */
    <T> T compute(long resultBytes, Function<Job, T> work) {
        job.keepHeap(resultBytes, "the result");
        long before = System.nanoTime();
        T result = job.inTurn(() -> work.apply(job));
        job.phase("returning rows");
        computed = System.nanoTime();
        computeNanos = computed - before;
        return result;
    }

    Facts facts(long inputCount, long componentCount, Sparsification result, List<String> warnings) {
        return new Facts(
                inputCount, componentCount, result, warnings, preProcessingMillis(), computeMillis(), config.finish());
    }

    long preProcessingMillis() {
        return TimeUnit.NANOSECONDS.toMillis(computed - computeNanos - start);
    }

    long computeMillis() {
        return TimeUnit.NANOSECONDS.toMillis(computeNanos);
    }

    long millisSinceCompute() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - computed);
    }

    void logWarnings(List<String> warnings) {
        warnings.forEach(warning -> context.log.warn(name + ": " + warning));
    }

    /** Adds figures to the line for the log. */
    void note(String format, Object... arguments) {
        figures += ", " + String.format(Locale.ROOT, format, arguments);
    }

    /** Runs a part of the call. If it fails, the call is closed, and faults of the server's are put in our words. */
    <T> T guarded(Supplier<T> part) {
        job.driveFromHere();
        try {
            return part.get();
        } catch (RuntimeException | OutOfMemoryError failure) {
            logSummary("stopped by " + failure.getClass().getSimpleName());
            // Explained first: that needs to know how much memory the call held.
            try {
                throw explained(failure);
            } finally {
                close();
            }
        }
    }

    void logSummary(String outcome) {
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        String line = name + " " + outcome + " after " + millis + " ms" + figures;
        if (millis >= LONG_CALL_MILLIS) {
            context.log.info(line);
        } else {
            context.log.debug(line);
        }
        Backend.warning()
                .filter(warning -> !BACKEND_WARNING_LOGGED.getAndSet(true))
                .ifPresent(context.log::warn);
    }

    @Override
    public void close() {
        if (files != null) {
            files.close();
        }
        host.close();
    }

    private RuntimeException explained(Throwable failure) {
        if (failure instanceof NotFoundException) {
            return Ids.changed();
        }
        if (failure instanceof SparsifyException.Interrupted) {
            return new TransientRefusal(Status.Transaction.Interrupted, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof SparsifyException.Busy) {
            return new TransientRefusal(
                    Status.General.MemoryPoolOutOfMemoryError, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof MemoryLimitExceededException limit) {
            if (MemoryLimits.mayBeCausedByOthers(context.database, limit, host.transactionBytes())) {
                return new TransientRefusal(
                        limit.status(),
                        "Other transactions hold the memory that this call needs, and nothing was written. Run the call again. "
                                + limit.getMessage());
            }
            if (!writes) {
                return SparsifyException.of(
                        "The call does not fit in the transaction's memory. Select a smaller subgraph, or raise the limit. %s",
                        failure.getMessage());
            }
            return SparsifyException.of(
                    "The write does not fit in one transaction, and nothing was written. Stream the result into CALL { ... } IN TRANSACTIONS, or raise the limit. %s",
                    failure.getMessage());
        }
        return failure instanceof RuntimeException exception
                ? exception
                : SparsifyException.of(
                        "The heap of %s ran out. Select a smaller subgraph, or raise the heap.",
                        Bytes.format(Runtime.getRuntime().maxMemory()));
    }
}
