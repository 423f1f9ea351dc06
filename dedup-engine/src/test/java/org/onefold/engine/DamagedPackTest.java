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
    private byte[] intact;

    @BeforeEach
    void storeContent() throws IOException {
        manifest = put(content);
        pack = packFiles().get(0);
        intact = Files.readAllBytes(pack);
    }

    @Test
    void aChangedByteFailsTheRead() throws IOException {
        for (int offset = PackHeader.BYTES; offset < intact.length; offset += 97) {
            Files.write(pack, Samples.flipped(intact, offset));
            assertReadFails();
        }
    }

    @Test
    void aTruncatedPackFailsTheRead() throws IOException {
        Files.write(pack, Arrays.copyOf(intact, intact.length - 1));

        assertReadFails();
        assertThat(read(manifest, 0, 10_000)).isEqualTo(Arrays.copyOf(content, 10_000));
    }

    @Test
    void aMissingPackFailsTheRead() throws IOException {
        closeEngine();
        Files.delete(pack);

        assertReadFails();
    }

    @Test
    void wrongBytesWithAValidChecksumFailTheRead() throws IOException {
        int size = ByteBuffer.wrap(intact).getInt(PackHeader.BYTES);
        PackRecord first = PackRecord.decode(
                "the first record", Arrays.copyOfRange(intact, PackHeader.BYTES, PackHeader.BYTES + size), Sealer.NONE);
        byte[] wrong = new PackRecord(
                        first.header(), Slice.of(Samples.flipped(first.payload().copy(), 10)))
                .encode(Sealer.NONE);
        Files.write(
                pack,
                ByteBuffer.wrap(intact.clone()).put(PackHeader.BYTES, wrong).array());

        assertReadFails();
    }

    @Test
    void verifyingBytesStoresADamagedSegmentAgain() throws IOException {
        closeEngine();
        Files.write(pack, Samples.flipped(intact, 10_000));
        options.verifyBytes(true);

        assertHealedByAnUpload();
    }

    @Test
    void aSegmentThatAReadFoundDamagedIsStoredAgain() throws IOException {
        Files.write(pack, Samples.flipped(intact, 10_000));
        assertReadFails();

        assertHealedByAnUpload();
    }

    private void assertHealedByAnUpload() {
        put(content);
        put(content);
        assertThat(engine().counters().healedSegments()).isOne();
        assertContent(manifest, content);
    }

    private void assertReadFails() {
        var out = new ByteArrayOutputStream();
        try (Content damaged = open(manifest)) {
            assertThatThrownBy(() -> damaged.copyTo(out, 0, content.length)).isInstanceOf(DamagedException.class);
        }
        assertThat(out.toByteArray()).isEqualTo(Arrays.copyOf(content, out.size()));
    }
}
