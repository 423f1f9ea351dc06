package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.base.disk.FaultyDisk;

class DurabilityTest extends StoreFixture {
    private final FaultyDisk disk = new FaultyDisk();
    private final byte[] content = Samples.random(1, 200_000);

    @BeforeEach
    void useFaultyDisk() {
        options.disk(disk);
    }

    @Test
    void aCommitCoversSegmentsThatAnUnfinishedUploadWroteFirst() throws IOException {
        Manifest manifest;
        try (Upload unfinished = engine().upload(Domain.DEFAULT)) {
            unfinished.write(content);
            unfinished.write(Samples.random(2, 100_000));
            manifest = put(content);
            assertThat(engine().counters().knownSegments()).isPositive();
            cutPower(disk);
        }

        assertContent(manifest, content);
    }

    @Test
    void aCommitCoversEveryPackOfItsContent() throws IOException {
        options.meanSegmentBytes(64 << 10);
        byte[] large = Samples.random(2, 66 << 20);
        Manifest manifest = put(large);
        cutPower(disk);
        options.meanSegmentBytes(64 << 10);

        assertThat(packFiles()).hasSizeGreaterThan(1);
        assertContent(manifest, large);
    }

    @Test
    void segmentsThatAPowerCutTookAreStoredAgain() throws IOException {
        put(new byte[1]);
        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            upload.write(content);
            cutPower(disk);
        }

        assertContent(put(content), content);
        assertThat(engine().counters().knownSegments()).isZero();
    }

    @Test
    void aFailedSyncStopsWritingAndIsNeverRetried() throws IOException {
        byte[] earlier = Samples.random(2, 10_000);
        Manifest acknowledged = put(earlier);
        disk.failNextSync();

        assertThatThrownBy(() -> put(content))
                .isInstanceOf(WritingStoppedException.class)
                .hasMessageContaining("Input/output error");
        int syncs = disk.syncs();
        assertThat(engine().writingStopped()).isPresent();
        assertThatThrownBy(() -> put(content)).isInstanceOf(WritingStoppedException.class);
        assertThatThrownBy(() -> release(ALICE, acknowledged)).isInstanceOf(WritingStoppedException.class);
        assertContent(acknowledged, earlier);
        closeEngine();
        assertThat(disk.syncs()).isEqualTo(syncs);

        cutPower(disk);
        assertThat(engine().census().store().objects()).isEqualTo(1);
        assertContent(acknowledged, earlier);
        assertContent(put(content), content);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10_000})
    void aFullDiskFailsOneUploadAndWritingGoesOn(int earlierBytes) throws IOException {
        byte[] earlier = Samples.random(2, earlierBytes);
        Manifest first = put(earlier);
        disk.failNextAppend(new StoreFullException("a pack", null));

        assertThatThrownBy(() -> put(content)).isInstanceOf(StoreFullException.class);
        assertThat(engine().writingStopped()).isEmpty();
        Manifest second = put(content);
        cutPower(disk);

        assertContent(first, earlier);
        assertContent(second, content);
        assertThat(segmentsAddedBy(content)).isZero();
    }

    @Test
    void aTornAppendStopsWritingUntilARestart() {
        Manifest acknowledged = put(content);
        byte[] next = Samples.random(2, 10_000);
        disk.failNextAppend(new StoreException("cannot write: Input/output error"));

        assertThatThrownBy(() -> put(next)).isInstanceOf(WritingStoppedException.class);
        assertThatThrownBy(() -> put(next)).isInstanceOf(WritingStoppedException.class);
        assertThatThrownBy(() -> release(ALICE, acknowledged)).isInstanceOf(WritingStoppedException.class);
        assertThat(engine().writingStopped()).isPresent();
        closeEngine();

        assertContent(put(next), next);
        assertContent(acknowledged, content);
    }
}
