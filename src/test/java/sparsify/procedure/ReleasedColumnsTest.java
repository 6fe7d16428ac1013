package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Value;

/** A program may read a row by position, so a released column keeps its place and a new one goes last. */
class ReleasedColumnsTest {
    private static final String STORED = "resistance connectivity uniform bss";
    private static final String COMPUTED = "cooccurrence similarity";

    private static final String BOUNDS = " measuredEps lambdaMin lambdaMax certificate";
    private static final String END = " warnings preProcessingMillis computeMillis configuration";
    private static final String MEMORY = " bytesMin bytesMax requiredMemory";
    private static final String SUMMARY =
            "nodeCount relationshipCount keptCount keptRatio componentCount" + BOUNDS + " solver" + END;
    private static final String PAIRS = "nodeCount pairCount keptCount componentCount" + BOUNDS + END;
    private static final String VECTORS = "nodeCount dimension rank keptCount keptRatio" + BOUNDS + END;

    static Stream<Arguments> released() {
        return Stream.of(
                        streams(STORED, "source target relationship weight originalWeight score"),
                        each(STORED, ".stats", SUMMARY),
                        each(STORED, ".write", "relationshipsWritten writeMillis " + SUMMARY),
                        each(STORED, ".project", "graphName " + SUMMARY),
                        each(STORED, ".estimate", "nodeCount relationshipCount solver" + MEMORY + " diskBytes"),
                        streams(COMPUTED, "source target weight originalWeight"),
                        each(COMPUTED, ".stats", PAIRS),
                        each(COMPUTED, ".write", "relationshipsWritten writeMillis " + PAIRS),
                        each(COMPUTED, ".project", "graphName " + PAIRS),
                        each("cooccurrence", ".estimate", "nodeCount relationshipCount pairCount" + MEMORY),
                        each("similarity", ".estimate", "nodeCount dimension pairCount" + MEMORY),
                        streams("vectors", "node weight leverage"),
                        each("vectors", ".stats", VECTORS),
                        each("vectors", ".write", "nodePropertiesWritten writeMillis " + VECTORS),
                        streams("leverage", "source target relationship resistance leverage"),
                        streams("edgeConnectivity", "source target relationship connectivity"),
                        each(
                                "leverage edgeConnectivity",
                                ".write",
                                "nodeCount relationshipCount componentCount relationshipsWritten warnings"
                                        + " preProcessingMillis computeMillis writeMillis configuration"),
                        each("info", "", "version backend threads limits"),
                        each("minCut", "", "value nodes relationships"),
                        each("resistanceDistance", "", "source target resistance commuteTime"),
                        each("spanningTree", "", "source target relationship"),
                        each("tradeoff", "", "keptRatio keptCount measuredEps"),
                        each("verify", "", "lambdaMin lambdaMax measuredEps certificate worstCutEps worstCutNodes"))
                .flatMap(procedures -> procedures);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("released")
    void releasedColumnsComeFirstAndInTheirOrder(String procedure, String columns) {
        Value now = Harness.empty()
                .run(
                        "SHOW PROCEDURES YIELD name, returnDescription WHERE name = $name"
                                + " RETURN [column IN returnDescription | column.name]",
                        Map.of("name", procedure))
                .get(0)
                .get(0);
        assertThat(now.asList(Value::asString)).startsWith(columns.split(" "));
    }

    private static Stream<Arguments> streams(String names, String columns) {
        return Stream.concat(each(names, "", columns), each(names, ".stream", columns));
    }

    private static Stream<Arguments> each(String names, String mode, String columns) {
        return Arrays.stream(names.split(" ")).map(name -> arguments("sparsify." + name + mode, columns));
    }
}
