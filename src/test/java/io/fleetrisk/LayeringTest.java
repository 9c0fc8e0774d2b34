package io.fleetrisk;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final List<String> LAYERS = List.of(
            "fuzzy",
            "weights",
            "model",
            "methods",
            "risk",
            "analysis",
            "formats",
            "stream",
            "topology",
            "server",
            "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_JARS)
            .importPackages("io.fleetrisk");

    private static String[] packages(int from, int to) {
        return LAYERS.subList(from, to).stream()
                .map(layer -> "io.fleetrisk." + layer + "..")
                .toArray(String[]::new);
    }

    @Test
    void eachLayerUsesOnlyThoseAboveIt() {
        for (int below = 1; below < LAYERS.size(); below++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(0, below))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(below, LAYERS.size()))
                    .check(CLASSES);
        }
    }

    @Test
    void theDomainKnowsNoKafkaAvroJacksonOrHttp() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(0, LAYERS.indexOf("formats")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..",
                        "kafka..",
                        "org.apache.avro..",
                        "io.fleetrisk.avro..",
                        "com.fasterxml..",
                        "io.javalin..",
                        "java.net..",
                        "io.micrometer..")
                .check(CLASSES);
    }

    @Test
    void everyClassBelongsToALayer() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.fleetrisk.avro..")
                .should()
                .resideOutsideOfPackages(packages(0, LAYERS.size()))
                .check(CLASSES);
    }
}
