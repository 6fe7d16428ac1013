package sparsify;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import sparsify.certify.Bounds;
import sparsify.certify.Certificate;

class ArchitectureTest {
    private static final List<List<String>> LAYERS = List.of(
            List.of("procedure", "spark"),
            List.of("store", "report", "config"),
            List.of("analysis", "answer"),
            List.of("method"),
            List.of("engine"),
            List.of("whole"),
            List.of("certify", "community"),
            List.of("refit", "barrier"),
            List.of("sample"),
            List.of("score"),
            List.of("source"),
            List.of("linalg", "flow"),
            List.of("graph", "job", "tuning"));

    @Test
    void importsGoOneWay() {
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("sparsify");
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(layer, layer + 1))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(0, layer))
                    .check(classes);
        }
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(0, LAYERS.size()))
                .should()
                .resideInAPackage("sparsify..")
                .allowEmptyShould(true)
                .check(classes);
        noClasses()
                .that()
                .resideOutsideOfPackage("sparsify.certify")
                .should()
                .callConstructor(Bounds.class, double.class, double.class, Certificate.class)
                .check(classes);
        slices().matching("sparsify.(*)..").should().beFreeOfCycles().check(classes);
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(0, 2))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.neo4j..")
                .check(classes);
        noClasses()
                .that()
                .resideOutsideOfPackage("sparsify.spark")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..", "sparsify.spark")
                .check(classes);
        noClasses()
                .that()
                .resideInAnyPackage("sparsify.spark", "sparsify.report")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.neo4j..", "sparsify.store", "sparsify.procedure")
                .check(classes);
        noClasses()
                .that()
                .resideOutsideOfPackage("sparsify.linalg.dense.nd4j")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.nd4j..", "org.bytedeco..", "sparsify.linalg.dense.nd4j")
                .check(classes);
    }

    private static String[] packages(int from, int to) {
        return LAYERS.subList(from, to).stream()
                .flatMap(List::stream)
                .map(name -> "sparsify." + name + "..")
                .toArray(String[]::new);
    }
}
