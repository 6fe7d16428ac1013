package sparsify.procedure;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.method.Connectivity;

/** {@code sparsify.connectivity} and its modes. */
public class ConnectivityProcedures extends SparsifierProcedures {
    private static final String NAME = "sparsify.connectivity";
    private static final String PURPOSE =
            "Keeps few relationships, reweighted so that every cut stays within eps; chooses by edge connectivity.";

    @Override
    Method method() {
        return Method.ofStored(NAME, new Connectivity());
    }

    @NotThreadSafe
    @Procedure(name = NAME, mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<KeptRow> connectivity(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config, KeptRow::of);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stream", mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<KeptRow> stream(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config, KeptRow::of);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stats", mode = Mode.READ)
    @Description(PURPOSE + STATS)
    public Stream<Summary> stats(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return statsMode(config, Summary::new);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".write", mode = Mode.WRITE)
    @Description(PURPOSE + WRITE)
    public Stream<Summary.Written> write(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return writeMode(config, Summary.Written::of);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".project", mode = Mode.READ)
    @Description(PURPOSE + PROJECT)
    public Stream<Summary.Projected> project(
            @Name("graphName") @Nullable String graphName,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return projectMode(graphName, config, Summary.Projected::new);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".estimate", mode = Mode.READ)
    @Description(PURPOSE + ESTIMATE)
    public Stream<EstimateRow> estimate(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return estimateMode(config, EstimateRow::new);
    }
}
