package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.job.Progress;

class ScrubTest extends StoreFixture {
    private final byte[] original = Samples.random(1, 100_000);
    private final byte[] edited = Edits.of(original, 100, new Random(1));

    @Test
    void anIntactStoreIsReadInFullAndNoDamageIsFound() {
        put(original);
        put(edited);

        ScrubReport report = scrub();

        assertThat(report.segments()).isEqualTo(engine().counters().newSegments());
        assertThat(report.bytes()).isEqualTo(engine().counters().packBytes());
        assertThat(report.damagedContents()).isEmpty();
        assertThat(report.journalDamage()).isEmpty();
    }

    @Test
    void namesEveryContentThatDamageTouchesAndAnUploadHealsThemAll() throws IOException {
        Manifest base = put(original);
        Manifest delta = put(edited);
        Manifest untouched = slice(BOB, base, 80_000, 10_000);
        flip(packFiles().get(0), 30_000);

        assertThat(scrub().damagedContents()).containsExactlyInAnyOrder(base, delta);
        assertContent(untouched, Arrays.copyOfRange(original, 80_000, 90_000));
        closeEngine();
        assertThat(put(original)).isEqualTo(base);

        closeEngine();
        assertContent(delta, edited);
        assertThat(scrub().damagedContents()).isEmpty();
    }

    @Test
    void anUploadDoesNotShareADeltaWhoseBaseIsLost() throws IOException {
        put(original);
        Manifest delta = put(edited);
        flip(packFiles().get(0), 30_000);
        scrub();
        closeEngine();

        put(edited);

        closeEngine();
        assertContent(delta, edited);
    }

    @Test
    void aMissingPackIsNotSharedEvenBeforeAnyReadHasMissedIt() throws IOException {
        Manifest manifest = put(original);
        closeEngine();
        Files.delete(packFiles().get(0));

        put(original);

        assertContent(manifest, original);
    }

    @Test
    void reclaimKeepsAPackWhoseLiveRecordIsDamaged() throws IOException {
        put(original);
        release(ALICE, put(Samples.random(2, 500_000)));
        Path pack = packFiles().get(0);
        flip(pack, 30_000);

        reclaim();

        assertThat(pack).exists();
    }

    @Test
    void aCheckReportsDamageAndWritesNothing() throws IOException {
        Manifest manifest = put(original);
        flip(packFiles().get(0), 30_000);
        long written = engine().counters().catalogBytes();

        ScrubReport report = engine().upkeep().check(Progress.UNWATCHED);

        assertThat(report.damagedContents()).containsExactly(manifest);
        assertThat(report.damagedSegments()).isOne();
        assertThat(engine().counters().catalogBytes()).isEqualTo(written);
    }

    @Test
    void aStoppedScrubResumesAfterARestartAndStillReportsEarlierDamage() throws IOException {
        Manifest manifest = put(original);
        flip(packFiles().get(0), 1000);
        var read = new AtomicLong();
        assertThatThrownBy(() -> engine().upkeep().scrub(new Progress() {
                    @Override
                    public void begin(String stage, long totalBytes) {}

                    @Override
                    public void advance(long bytes) {
                        if (read.addAndGet(bytes) > 60_000) {
                            throw new CancellationException();
                        }
                    }
                }))
                .isInstanceOf(CancellationException.class);
        long stored = engine().counters().packBytes();
        closeEngine();

        assertThat(engine().upkeep().isScrubUnfinished()).isTrue();
        ScrubReport rest = scrub();

        assertThat(rest.bytes()).isEqualTo(stored - read.get());
        assertThat(rest.damagedContents()).containsExactly(manifest);
        assertThat(engine().upkeep().isScrubUnfinished()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {".log", ".snapshot"})
    void aDamagedJournalIsReplaced(String kind) throws IOException {
        put(original);
        put(edited);
        flip(files(directory, kind).get(0), 70);

        assertThat(scrub().journalDamage()).isPresent();
        assertThat(scrub().journalDamage()).isEmpty();
    }
}
