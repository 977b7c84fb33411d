package org.driftless.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.driftless.support.Needs;
import org.junit.jupiter.api.Test;

/** The dependency rules of docs/architecture.md. */
class ArchitectureIT {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.driftless", "com.example");
    private static final String ADAPTERS = "org.driftless.adapter.(*)..";
    private static final String FAMILIES = "org.driftless.model.(*)..";

    @Test
    void theApiNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage("org.driftless.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.driftless.api..", "java..", "org.jspecify..", "org.osgi.annotation..")
                .check(ALL);
    }

    @Test
    void plugInsKnowNeitherEachOtherNorTheRuntime() {
        slices().matching("org.driftless.(*).(*)..")
                .that(DescribedPredicate.describe(
                        "are plug-ins", slice -> List.of("adapter", "model").contains(slice.getNamePart(1))))
                .should()
                .notDependOnEachOther()
                .check(ALL);
        noClasses()
                .that()
                .resideInAnyPackage(ADAPTERS, FAMILIES)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.driftless.model",
                        "..driftless.engine..",
                        "..driftless.lifecycle..",
                        "..driftless.station..",
                        "..driftless.update..",
                        "..driftless.calibration..",
                        "..driftless.cli..")
                .check(ALL);
    }

    @Test
    void theCoreKnowsNoVendorAndNoFamily() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.driftless.model",
                        "..driftless.engine..",
                        "..driftless.lifecycle..",
                        "..driftless.station..",
                        "..driftless.update..",
                        "..driftless.calibration..",
                        "..driftless.console..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ADAPTERS, FAMILIES, "..driftless.simulator..")
                .check(ALL);
    }

    @Test
    void theEngineIsPlainJavaOnAGivenClock() {
        noClasses()
                .that()
                .resideInAPackage("org.driftless.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.osgi.framework..", "org.osgi.service..")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(ALL);
    }

    @Test
    void theEstimatorKnowsNoClockNoFileAndNoOtherBundle() {
        classes()
                .that()
                .resideInAPackage("org.driftless.estimator..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.driftless.estimator..",
                        "java.lang..",
                        "java.util",
                        "java.util.function",
                        "java.util.stream",
                        "org.hipparchus..",
                        "org.jspecify..",
                        "org.osgi.annotation..")
                .check(ALL);
    }

    @Test
    void theSimulatorSharesNoEquationWithTheModels() {
        noClasses()
                .that()
                .resideInAPackage("org.driftless.simulator..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.driftless.model..", "org.driftless.numerics..")
                .check(ALL);
    }

    @Test
    void theExamplesUseOnlyTheApi() {
        classes()
                .that()
                .resideInAPackage("com.example..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("com.example..", "org.driftless.api..", "java..", "org.jspecify..", "org.osgi..")
                .check(ALL);
    }

    @Test
    void bundlesFormNoCycle() {
        slices().matching("org.driftless.(*)..").should().beFreeOfCycles().check(ALL);
    }

    /** Class files do not show a name in a string, so the sources are read. */
    @Test
    void theCoreNamesNoVendorAndNoFamily() throws IOException {
        for (String bundle : List.of(
                "model",
                "machine",
                "lifecycle",
                "engine",
                "station",
                "update",
                "calibration",
                "console",
                "estimator",
                "history",
                "evidence")) {
            try (Stream<Path> files = Files.walk(Needs.checkout().resolve("bundles/" + bundle + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    assertThat(Files.readString(file))
                            .as("%s", file)
                            .doesNotContainPattern(
                                    "\"(transfer|regression|spatial|network|kinematics|screw|field|oe|arx|armax|focas|opcua|modbus|linuxcnc|s7|mqtt)\"");
                }
            }
        }
    }
}
