package sparsify.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuggestionsTest {
    private static final Consumer<ConfigMap> SPARSIFIER = config -> {
        GoalKeys.from(config, true);
        Selection.from(config);
        Weighting.from(config);
    };

    @ParameterizedTest
    @CsvSource(textBlock = """
            person, Person
            Persons, Person
            Preson, Person
            actedIn, ACTED_IN
            SIMILAR, SIMILAR_TO
            scroe, score
            W, w
            x,
            Movie,
            store_id,
            weight,
            ___,
            """)
    void onlyANearNameIsOffered(String name, String expected) {
        assertThat(Suggestions.near(name, List.of("Person", "ACTED_IN", "SIMILAR_TO", "score", "w", "id")))
                .isEqualTo(Optional.ofNullable(expected).map(near -> " Did you mean '" + near + "'?"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            seed, randomSeed
            random_state, randomSeed
            Epsilon, eps
            esp, eps
            weightProperty, relationshipWeightProperty
            relationshipWeight, relationshipWeightProperty
            relationshipProperties, relationshipWeightProperty
            samplingRatio, keepRatio
            keep_count, keepCount
            labels, nodeLabels
            threads, concurrency
            """)
    void aKeyIsOfferedForWhatMeansTheSame(String key, String expected) {
        assertThat(advice(key, SPARSIFIER)).isEqualTo("Did you mean '" + expected + "'?");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            jobId, SHOW TRANSACTIONS
            logProgress, SHOW TRANSACTIONS
            topK, keepCount
            sudo, memory
            writeConcurrency, one thread
            readConcurrency, one thread
            orientation, aggregation
            similarityCutoff, relationships
            maxIterations, eps
            tolerance, eps
            mutateProperty, project mode
            writeProperty, .write
            """)
    void theKeysOfGdsAreExplained(String key, String expected) {
        assertThat(advice(key, SPARSIFIER)).contains(expected).doesNotContain("Did you mean");
    }

    @ParameterizedTest
    @ValueSource(strings = {"k", "colour", "dampingFactor", "mode", "embeddingDimension"})
    void aFarKeyGetsOnlyTheList(String key) {
        assertThat(advice(key, SPARSIFIER)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"epsilon", "topK", "maxIterations", "ratio"})
    void aKeyThatTheProcedureLacksIsNeverNamed(String key) {
        assertThat(advice(key, Selection::from)).doesNotContain("eps", "keep");
    }

    private static String advice(String key, Consumer<ConfigMap> procedure) {
        ConfigMap config = new ConfigMap(Map.of(key, 1));
        ComputeKeys.from(config);
        procedure.accept(config);
        String start = "Unknown config key '" + key + "'.";
        String message = catchThrowable(config::finish).getMessage();
        assertThat(message).startsWith(start);
        return message.substring(start.length(), message.indexOf(" The keys here are"))
                .strip();
    }
}
