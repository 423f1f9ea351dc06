package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.codec.crypto.Sealer;
import org.onefold.engine.internal.storage.PackHeader;
import org.onefold.engine.internal.storage.PackRecord;

class DamagedPackTest extends StoreFixture {
    private final byte[] content = Samples.concat(Samples.random(1, 20_000), Samples.text(2, 20_000));
    private Manifest manifest;
    private Path pack;
    private byte[] sound;

    @BeforeEach
    void storeContent() throws IOException {
        manifest = put(content);
        pack = packFiles().get(0);
        sound = Files.readAllBytes(pack);
    }

    @Test
    void aChangedByteBreaksOffTheRead() throws IOException {
        for (int offset = PackHeader.BYTES; offset < sound.length; offset += 97) {
            Files.write(pack, Samples.flipped(sound, offset));
            assertBreaksOff();
        }
    }

    @Test
    void aTruncatedPackBreaksOffTheRead() throws IOException {
        Files.write(pack, Arrays.copyOf(sound, sound.length - 1));

        assertBreaksOff();
        assertThat(read(manifest, 0, 10_000)).isEqualTo(Arrays.copyOf(content, 10_000));
    }

    @Test
    void aMissingPackBreaksOffTheRead() throws IOException {
        stop();
        Files.delete(pack);

        assertBreaksOff();
    }

    @Test
    void wrongBytesUnderARightChecksumBreakOffTheRead() throws IOException {
        int size = ByteBuffer.wrap(sound).getInt(PackHeader.BYTES);
        PackRecord first = PackRecord.decode(
                "the first record", Arrays.copyOfRange(sound, PackHeader.BYTES, PackHeader.BYTES + size), Sealer.NONE);
        byte[] wrong = new PackRecord(
                        first.header(), Slice.of(Samples.flipped(first.payload().copy(), 10)))
                .encode(Sealer.NONE);
        Files.write(
                pack,
                ByteBuffer.wrap(sound.clone()).put(PackHeader.BYTES, wrong).array());

        assertBreaksOff();
    }

    @Test
    void verifyingBytesStoresADamagedSegmentAgain() throws IOException {
        stop();
        Files.write(pack, Samples.flipped(sound, 10_000));
        options.verifyBytes(true);

        assertHealedByAnUpload();
    }

    @Test
    void aSegmentThatAReadFoundDamagedIsStoredAgain() throws IOException {
        Files.write(pack, Samples.flipped(sound, 10_000));
        assertBreaksOff();

        assertHealedByAnUpload();
    }

    private void assertHealedByAnUpload() {
        put(content);
        put(content);
        assertThat(engine().counters().healedSegments()).isOne();
        assertHolds(manifest, content);
    }

    private void assertBreaksOff() {
        var out = new ByteArrayOutputStream();
        try (Content damaged = open(manifest)) {
            assertThatThrownBy(() -> damaged.copyTo(out, 0, content.length)).isInstanceOf(DamagedException.class);
        }
        assertThat(out.toByteArray()).isEqualTo(Arrays.copyOf(content, out.size()));
    }
}
