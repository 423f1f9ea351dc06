package org.onefold.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The dependency rules between modules and layers. They are tested here because only this module sees all the others.
 */
class ArchitectureTest {
    private static final String ENGINE = "org.onefold.engine..";
    private static final String S3 = "org.onefold.s3..";
    private static final String CLUSTER = "org.onefold.cluster..";
    private static final String SERVER = "org.onefold.server..";
    private static final String INTERNAL = "org.onefold.engine.internal";

    /** From the bottom up. */
    private static final List<String> LAYERS =
            List.of("base", "codec", "catalog", "storage", "content", "dedup", "maintenance", "layout", "backend");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.onefold");

    @Test
    void theEngineDependsOnNoOtherModule() {
        forbid(ENGINE, S3, CLUSTER, SERVER);
    }

    @Test
    void theClusterDependsOnlyOnTheEngine() {
        forbid(CLUSTER, S3, SERVER);
    }

    @Test
    void s3DoesNotDependOnTheServer() {
        forbid(S3, CLUSTER, SERVER);
    }

    @Test
    void theEngineKnowsNothingOfHttp() {
        forbid(ENGINE, "io.javalin..", "org.eclipse.jetty..", "jakarta.servlet..", "java.net..", "com.sun.net..");
    }

    @Test
    void s3AndTheServerUseOnlyTheEnginesPublicPackages() {
        forbid(S3, INTERNAL + "..");
        forbid(SERVER, INTERNAL + "..");
    }

    @Test
    void everyInternalClassOfTheEngineIsInALayer() {
        classes()
                .that()
                .resideInAPackage(INTERNAL + ".*..")
                .should()
                .resideInAnyPackage(packagesOf(LAYERS))
                .check(PRODUCT);
    }

    @Test
    void eachLayerOfTheEngineUsesOnlyLowerOnes() {
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            forbid(INTERNAL + "." + LAYERS.get(i) + "..", packagesOf(LAYERS.subList(i + 1, LAYERS.size())));
        }
    }

    @Test
    void codecsDoNoIo() {
        forbid(INTERNAL + ".codec..", INTERNAL + ".base.disk..", INTERNAL + ".base.pack..", "java.nio.file..");
    }

    @Test
    void theEngineHasNoClassAboutMembersPeersOrRouting() {
        noClasses()
                .that()
                .resideInAPackage(ENGINE)
                .should()
                .haveNameMatching("(?i).*(cluster|member|peer|\\blease|rout(e|ing)).*")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.onefold.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    private static String[] packagesOf(List<String> layers) {
        return layers.stream().map(layer -> INTERNAL + "." + layer + "..").toArray(String[]::new);
    }

    private static void forbid(String module, String... packages) {
        noClasses()
                .that()
                .resideInAPackage(module)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(PRODUCT);
    }
}
