package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.engine.fault.CopyMissingException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.catalog.EngineTables;

/** The problems that a store reports, and that each report ends when its cause does. */
class ProblemsTest extends StoreFixture {
    private final byte[] content = Samples.random(1, 50_000);

    @Test
    void anIntactStoreHasNoProblems() {
        put(content);
        closeEngine();

        assertThat(engine().problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"DELETE, true", "TRUNCATE, true", "DELETE, false"})
    void aStartNoticesAPackThatIsMissingOrShort(DamageWhileRunningTest.Damage damage, boolean waitsForTheCheck)
            throws IOException {
        Manifest manifest = put(content);
        closeEngine();
        Path pack = packFiles().get(0);
        byte[] whole = Files.readAllBytes(pack);
        damage.apply(pack);
        options.maxBytesVerifiedAtStart = waitsForTheCheck ? Long.MAX_VALUE : 0;

        Concurrently.until(() -> waitsForTheCheck || engine().missingPacks() > 0);

        assertThat(engine().problems()).singleElement().satisfies(problem -> {
            assertThat(problem.kind()).isEqualTo(Problem.Kind.PACKS_MISSING);
            assertThat(problem.detail()).contains(pack.toString());
            assertThat(problem.summary()).doesNotContain(directory.toString());
        });

        Files.write(pack, whole);
        assertThat(scrub().damagedReferences()).isZero();
        assertThat(engine().problems()).isEmpty();
        assertContent(manifest, content);
    }

    /**
     * This is the state of an rsync backup if a reclaim moves records after the catalog is copied and before the packs
     * are.
     */
    @Test
    void reclaimKeepsThePackThatALostSegmentWasMovedToAndRepairFindsIt(@TempDir Path saved) throws IOException {
        NamedContents.put(engine(), "kept", content);
        NamedContents.put(engine(), "deleted", Samples.random(2, 200_000));
        NamedContents.remove(engine(), "deleted");
        // So that the number of the next pack is already reserved.
        reclaimAfterSaving(saved);
        for (String part : List.of("lmdb", "journal", "journal-end")) {
            deleteTree(directory.resolve(part));
            Files.move(saved.resolve(part), directory.resolve(part));
        }

        assertThat(kinds()).containsExactly(Problem.Kind.PACKS_MISSING);
        reclaim();
        closeEngine();
        Repair.run(options, false);

        assertThat(NamedContents.read(engine(), "kept")).isEqualTo(content);
    }

    private void reclaimAfterSaving(Path saved) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.skip(1)
                    .filter(each -> !each.toString().endsWith("lock"))
                    .toList()) {
                Files.copy(file, saved.resolve(directory.relativize(file)));
            }
        }
        assertThat(reclaim().compactedPacks()).isOne();
        closeEngine();
    }

    @Test
    void aLargeCatalogIsVerifiedInTheBackgroundAndThenTakesNoWritesEvenAfterARestart() throws IOException {
        for (int i = 0; i < 300; i++) {
            put(Samples.random(i, 100));
        }
        closeEngine();
        LmdbFiles.hideRows(catalogFile(), EngineTables.REFERENCES, 1);
        options.maxBytesVerifiedAtStart = 0;

        Concurrently.until(() -> kinds().contains(Problem.Kind.CATALOG_DAMAGED));
        closeEngine();

        assertThatThrownBy(() -> put(content))
                .isInstanceOf(WritingStoppedException.class)
                .hasMessageContaining("onefold repair");
    }

    @Test
    void aSecondCopyIsReportedOnTheSameDeviceWhenItGoesAndWhenItIsLeftOut() throws IOException {
        Path copy = directory.resolveSibling("copy");
        options.copyTo(copy);
        Manifest manifest = put(content);
        assertThat(kinds()).containsExactly(Problem.Kind.COPY_ON_SAME_DEVICE);

        deleteTree(copy);
        assertThat(kinds()).containsExactly(Problem.Kind.DIRECTORY_MISSING);
        closeEngine();
        assertThatThrownBy(this::engine).isInstanceOf(CopyMissingException.class);
        assertThatThrownBy(() -> Repair.run(options, true)).isInstanceOf(CopyMissingException.class);
        assertThat(copy).doesNotExist();

        options.recreateCopy(true);
        assertContent(manifest, content);
        assertThat(files(copy, ".pack")).hasSameSizeAs(packFiles());
        closeEngine();

        options = new EngineOptions(directory);
        assertThat(kinds()).containsExactly(Problem.Kind.COPY_NOT_IN_USE);
        Files.delete(directory.resolve("copied-to"));
        assertThat(kinds()).isEmpty();
    }

    @Test
    void aHoldOutlastsRestartsAndRepairsUntilItIsReleased() throws IOException {
        put(Samples.random(2, 100));
        closeEngine();
        put(content);
        closeEngine();
        deleteTree(directory.resolve("lmdb"));
        List<Path> logs = files(directory, ".log");
        Files.delete(logs.get(logs.size() - 1));
        assertThat(Repair.run(options, true).reclaimHold()).isPresent();
        assertThat(kinds()).containsExactly(Problem.Kind.RECLAIM_ON_HOLD);
        closeEngine();
        assertThat(Repair.run(options, false).reclaimHold()).isPresent();
        assertThat(reclaim().freedBytes()).isZero();

        assertThat(engine().upkeep().releaseReclaimHold()).isTrue();

        assertThat(kinds()).isEmpty();
        assertThat(reclaim().freedBytes()).isGreaterThan(content.length);
    }

    private List<Problem.Kind> kinds() {
        return engine().problems().stream().map(Problem::kind).toList();
    }
}
