package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4j.kernel.api.QueryLanguage;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.api.procedure.ProcedureView;
import org.neo4j.procedure.Procedure;

/** The parallel runtime is in Enterprise Edition only. These are the signatures that it decides by. */
class ThreadSafetyTest {
    private final ProcedureView registered =
            Harness.component(GlobalProcedures.class).getCurrentView();

    @Test
    void noProcedureIsOfferedToTheParallelRuntime() {
        List<String> declared = new ClassFileImporter()
                .importPackages("sparsify").stream()
                        .flatMap(type -> type.getMethods().stream())
                        .filter(method -> method.isAnnotatedWith(Procedure.class))
                        .map(method ->
                                method.getAnnotationOfType(Procedure.class).name())
                        .toList();
        assertThat(declared).hasSizeGreaterThan(30);
        assertThat(registered
                        .getAllProcedures(QueryLanguage.CYPHER_5)
                        .filter(signature -> !signature.threadSafe())
                        .map(signature -> signature.name().toString()))
                .containsAll(declared);
    }

    @Test
    void norIsTheFunction() {
        assertThat(registered
                        .getAllAggregatingFunctions(QueryLanguage.CYPHER_5)
                        .filter(signature -> !signature.threadSafe())
                        .map(signature -> signature.name().toString()))
                .contains("sparsify.aggregate");
    }
}
