package sparsify.procedure;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.logging.NullLog;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserAggregationFunction;
import sparsify.config.KeyHelp;

/**
 * {@code sparsify.help}. Names and descriptions are those that Neo4j registers, and keys are those that each procedure
 * asks for when it parses a config, so neither is listed a second time.
 */
public class HelpProcedures extends Procedures {
    /** Every class with procedures or a function. */
    static final List<Class<? extends Procedures>> CLASSES = List.of(
            ResistanceProcedures.class,
            ConnectivityProcedures.class,
            BssProcedures.class,
            UniformProcedures.class,
            CooccurrenceProcedures.class,
            SimilarityProcedures.class,
            AggregateFunction.class,
            LeverageProcedures.class,
            CutProcedures.class,
            SpanningTreeProcedures.class,
            MeasureProcedures.class,
            VectorProcedures.class,
            CommunityProcedures.class,
            EmbeddingProcedures.class,
            LabelProcedures.class,
            InfoProcedures.class,
            HelpProcedures.class);

    public record HelpRow(String name, String description, String example, List<Map<String, Object>> keys) {}

    private record Declared(String name, Method method) {}

    @NotThreadSafe
    @Procedure(name = "sparsify.help", mode = Mode.READ)
    @Description(
            "Describes the procedures and the function whose names contain the text, each with an example and its config keys. The examples run on the data of cypher/sample-graph.cypher.")
    public Stream<HelpRow> help(@Name(value = "text", defaultValue = "") @Nullable String text) {
        String wanted = text == null ? "" : text.strip().toLowerCase(Locale.ROOT);
        return CLASSES.stream()
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .flatMap(method -> nameOf(method).map(name -> new Declared(name, method)).stream())
                .filter(declared -> declared.name.toLowerCase(Locale.ROOT).contains(wanted))
                .sorted(Comparator.comparing(Declared::name))
                .map(declared -> new HelpRow(
                        declared.name,
                        declared.method.getAnnotation(Description.class).value(),
                        Examples.of(declared.name),
                        keysOf(declared.method)))
                .toList()
                .stream();
    }

    private static Optional<String> nameOf(Method method) {
        return Optional.ofNullable(method.getAnnotation(Procedure.class))
                .map(Procedure::name)
                .or(() -> Optional.ofNullable(method.getAnnotation(UserAggregationFunction.class))
                        .map(UserAggregationFunction::value));
    }

    private List<Map<String, Object>> keysOf(Method method) {
        boolean hasConfig = Arrays.asList(method.getParameterTypes()).contains(Map.class)
                || method.isAnnotationPresent(UserAggregationFunction.class);
        return hasConfig ? KeyHelp.of(config -> rehearse(method, config)) : List.of();
    }

    /** Makes the call as Neo4j would, in this call's transaction and with no line in the log. */
    private void rehearse(Method method, Map<String, Object> config) {
        try {
            Procedures procedures =
                    (Procedures) method.getDeclaringClass().getConstructor().newInstance();
            procedures.transaction = transaction;
            procedures.database = database;
            procedures.guard = guard;
            procedures.status = status;
            procedures.memory = memory;
            procedures.log = NullLog.getInstance();
            Object[] arguments = Arrays.stream(method.getParameterTypes())
                    .map(type -> type == Map.class ? config : type == List.class ? List.of() : null)
                    .toArray();
            if (method.invoke(procedures, arguments) instanceof AggregateFunction.Aggregator group) {
                group.update(null, null, null, config);
                group.result();
            }
        } catch (InvocationTargetException stopped) {
            throw stopped.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(stopped);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
