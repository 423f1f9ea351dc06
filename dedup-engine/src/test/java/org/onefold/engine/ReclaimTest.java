package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.Thoroughness;

class ReclaimTest extends StoreFixture {
    private static final int BYTES = 300_000;

    private final byte[] first = Samples.random(1, BYTES);
    private final byte[] second = Samples.random(2, BYTES);

    @BeforeEach
    void useSmallPacks() {
        options.packBytes = 64 << 10;
    }

    @Test
    void everyPackGoesOnceEverythingIsReleased() throws IOException {
        Manifest whole = join(ALICE, List.of(put(BOB, Domain.DEFAULT, first), put(BOB, Domain.DEFAULT, second)));
        release(BOB, put(BOB, Domain.DEFAULT, first));
        Stream.of(first, second).map(this::manifestOf).forEach(part -> release(BOB, part));
        reclaim();
        assertContent(whole, Samples.concat(first, second));

        release(ALICE, whole);
        assertThat(engine().census().reclaimableBytes()).isGreaterThan(2 * BYTES);
        ReclaimReport report = reclaim();

        assertThat(packFiles()).isEmpty();
        assertThat(report.freedBytes()).isGreaterThan(2 * BYTES);
        assertThat(engine().upkeep().mayHaveGarbage()).isFalse();
        assertThat(segmentsAddedBy(first)).isPositive();
    }

    @Test
    void sparsePacksAreCompacted() throws IOException {
        List<Manifest> all = IntStream.range(0, 100)
                .mapToObj(i -> put(Samples.random(i, 3000)))
                .toList();
        IntStream.range(0, 100).filter(i -> i % 4 != 0).forEach(i -> release(ALICE, all.get(i)));

        assertThat(reclaim().compactedPacks()).isGreaterThan(3);

        assertThat(packBytes()).isBetween(25 * 3000L, 25 * 3200L);
        assertThat(engine().census().reclaimableBytes()).isZero();
        closeEngine();
        IntStream.range(0, 25).forEach(i -> assertContent(all.get(4 * i), Samples.random(4L * i, 3000)));
    }

    @Test
    void aDryRunSaysWhatARunDoesAndChangesNothing() throws IOException {
        put(first);
        release(ALICE, put(second));
        long before = packBytes();

        ReclaimReport plan = engine().upkeep().planReclaim(Thoroughness.THOROUGH, Progress.UNWATCHED);

        assertThat(packBytes()).isEqualTo(before);
        assertThat(reclaim()).isEqualTo(plan);
        assertThat(plan.freedBytes()).isGreaterThan(BYTES);
    }

    @Test
    void aPausedUploadKeepsTheDeadSegmentsAndBasesThatItReliesOn() {
        byte[] content = Samples.concat(first, Edits.of(second, 200, new Random(1)));
        List.of(put(first), put(second)).forEach(manifest -> release(ALICE, manifest));

        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            upload.write(content, 0, content.length - 100_000);
            assertThat(engine().counters().deltas()).isPositive();
            assertThat(reclaim().deadSegments()).isPositive();
            upload.write(content, content.length - 100_000, 100_000);
            Manifest manifest = upload.finish();
            reclaim();
            refer(ALICE, manifest);
            closeEngine();
            assertContent(manifest, content);
        }
    }

    @Test
    void aSlowReaderOutlastsTheReleaseAndTheMovingOfItsContent() throws IOException {
        Manifest base = put(first);
        byte[] edited = Edits.of(Arrays.copyOf(first, BYTES / 3), 200, new Random(1));
        Manifest manifest = put(edited);
        var out = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                if (size() == 0) {
                    release(ALICE, base);
                    assertThat(reclaim().freedBytes()).isPositive();
                    release(ALICE, manifest);
                    reclaim();
                }
                super.write(bytes, offset, length);
            }
        };
        try (Content content = open(manifest)) {
            content.copyTo(out, 0, edited.length);
        }
        assertThat(out.toByteArray()).isEqualTo(edited);
        reclaim();
        assertThat(packFiles()).isEmpty();
    }

    @Test
    void whatAnAbandonedUploadLeftIsCleared() throws IOException {
        reclaim();
        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            upload.write(first);
        }
        assertThat(engine().upkeep().mayHaveGarbage()).isTrue();
        reclaim();
        assertThat(packFiles()).isEmpty();
    }

    @Test
    void anUploadThatIsFinishedButNeverReferredToCountsAsGarbage() {
        reclaim();
        put(first);
        assertThat(engine().upkeep().mayHaveGarbage()).isFalse();

        manifestOf(second);

        assertThat(engine().upkeep().mayHaveGarbage()).isTrue();
    }

    @Test
    void aLargeDeadBaseIsFoldedIntoTheSmallDeltaThatNeedsIt() throws IOException {
        options.meanSegmentBytes(64 << 10);
        Manifest base = put(Arrays.copyOf(first, 16_000));
        byte[] part = Arrays.copyOfRange(first, 2000, 12_000);
        Manifest kept = put(part);
        assertThat(engine().counters().deltas()).isOne();
        release(ALICE, base);

        assertThat(reclaim().foldedSegments()).isOne();

        assertThat(packBytes()).isLessThan(10_200);
        assertContent(kept, part);
    }

    @Test
    void aDeadBaseStaysWhereFoldingWouldCostSpace() {
        Manifest base = put(first);
        IntStream.range(0, 3).forEach(seed -> put(Edits.of(first, 150, new Random(seed))));
        release(ALICE, base);
        long before = engine().census().store().storedBytes();

        reclaim();

        assertThat(engine().census().store().storedBytes()).isLessThanOrEqualTo(before);
    }

    @Test
    void anotherStoresPackIsLeftAlone(@TempDir Path other) throws IOException {
        release(ALICE, put(Arrays.copyOf(first, 1000)));
        closeEngine();
        try (Engine otherStore = Engine.open(new EngineOptions(other));
                Upload upload = otherStore.upload(Domain.DEFAULT)) {
            upload.write(1);
            upload.finish();
        }
        Path pack = packFiles().get(0);
        Files.copy(other.resolve(directory.relativize(pack)), pack, StandardCopyOption.REPLACE_EXISTING);

        reclaim();

        assertThat(pack).exists();
    }

    private Manifest manifestOf(byte[] content) {
        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            upload.write(content);
            return upload.finish();
        }
    }
}
