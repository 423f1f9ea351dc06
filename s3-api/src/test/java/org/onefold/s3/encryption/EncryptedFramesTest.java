package org.onefold.s3.encryption;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.onefold.engine.fault.DamagedException;
import org.onefold.s3.model.ByteRange;

class EncryptedFramesTest {
    private static final byte[] KEY = new byte[32];

    private final byte[] clear = new byte[2 * EncryptedFrames.PLAINTEXT_BYTES + 5];

    @Test
    void aChangedOrMovedFrameYieldsNoByte() throws IOException {
        new Random(1).nextBytes(clear);
        var sealed = new ByteArrayOutputStream();
        EncryptedFrames sealing = EncryptedFrames.encrypting(KEY, sealed);
        sealing.write(clear);
        sealing.finish();
        byte[] stored = sealed.toByteArray();
        assertThat((long) stored.length).isEqualTo(EncryptedFrames.storedLength(clear.length));
        var out = new ByteArrayOutputStream();
        open(stored, 0, out);
        assertThat(out.toByteArray()).isEqualTo(clear);

        out.reset();
        assertThatThrownBy(() -> open(stored, 1, out)).isInstanceOf(DamagedException.class);
        stored[7] ^= 1;
        assertThatThrownBy(() -> open(stored, 0, out)).isInstanceOf(DamagedException.class);
        assertThat(out.size()).isZero();
    }

    private void open(byte[] stored, long first, OutputStream out) throws IOException {
        EncryptedFrames opening = EncryptedFrames.decrypting(KEY, first, new ByteRange(0, clear.length), out);
        opening.write(stored);
        opening.finish();
    }
}
