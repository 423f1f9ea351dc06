package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.internal.base.disk.FaultyDisk;

/** The index is a hint. These stores are small enough for it to catch up before a start returns. */
class IndexLossTest extends StoreFixture {
    private final byte[] first = Samples.random(1, 100_000);
    private final byte[] second = Samples.random(2, 100_000);

    @BeforeEach
    void storeFirst() {
        put(first);
        closeEngine();
    }

    @Test
    void aMissingIndexIsRebuiltForGood() throws IOException {
        put(second);
        closeEngine();
        Files.delete(indexFile());

        assertBothAreFound();
        closeEngine();
        assertBothAreFound();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 8192})
    void aTruncatedIndexIsRebuilt(int length) throws IOException {
        Files.write(indexFile(), Arrays.copyOf(Files.readAllBytes(indexFile()), length));

        assertThat(segmentsAddedBy(first)).isZero();
    }

    @Test
    void aStaleIndexCatchesUpPastATornTail() throws IOException {
        byte[] stale = Files.readAllBytes(indexFile());
        put(second);
        closeEngine();
        Files.write(indexFile(), stale);
        Files.write(packFiles().get(0), new byte[] {0, 0, 1, 0, 7}, StandardOpenOption.APPEND);

        assertBothAreFound();
    }

    @Test
    void entriesForSegmentsThatWereNeverCommittedAreIgnored() throws IOException {
        var disk = new FaultyDisk();
        options.disk(disk);
        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            upload.write(second);
            Path indexAfterClosing = indexFile();
            cutPower(disk);
            Files.write(indexFile(), Files.readAllBytes(indexAfterClosing));
        }

        assertContent(put(second), second);
        assertThat(engine().counters().knownSegments()).isZero();
    }

    @Test
    void theIndexOfAnotherStoreIsHarmless(@TempDir Path other) throws IOException {
        try (Engine engine = Engine.open(new EngineOptions(other).meanSegmentBytes(MEAN_BYTES));
                Upload upload = engine.upload(Domain.DEFAULT)) {
            upload.write(second);
        }
        Files.write(indexFile(), Files.readAllBytes(other.resolve(directory.relativize(indexFile()))));

        assertContent(put(second), second);
        assertBothAreFound();
    }

    @Test
    void anIndexOfOneEntryFindsIt() {
        options = new EngineOptions(directory.resolveSibling("tiny"));
        put(new byte[1]);
        closeEngine();

        assertThat(segmentsAddedBy(new byte[1])).isZero();
        assertThat(segmentsAddedBy(new byte[2])).isEqualTo(1);
    }

    private void assertBothAreFound() {
        assertThat(segmentsAddedBy(second)).isZero();
        assertThat(segmentsAddedBy(first)).isZero();
    }
}
