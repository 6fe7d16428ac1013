package sparsify.procedure;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;

/**
 * What Neo4j hands to every class of procedures. None of it needs the unrestricted setting. The transaction and its
 * memory tracker belong to one thread, so every procedure is marked as not for the parallel runtime.
 */
public abstract class Procedures {
    @Context
    public Transaction transaction;

    /** Only for its settings: a transaction begun on it would wait for the caller's locks. */
    @Context
    public GraphDatabaseService database;

    @Context
    public TerminationGuard guard;

    @Context
    public StatusDetailsAccessor status;

    @Context
    public ProcedureMemory memory;

    @Context
    public Log log;

    /** Runs the body now, and holds its memory until Neo4j closes the stream, read to its end or not. */
    final <T> Stream<T> run(String name, @Nullable Map<String, Object> config, Function<Call, Stream<T>> body) {
        Call call = new Call(this, name, config);
        return call.guarded(() -> {
            Stream<T> rows = body.apply(call);
            call.logSummary("done");
            return rows.onClose(call::close);
        });
    }
}
