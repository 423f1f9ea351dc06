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

    private final byte[] plaintext = new byte[2 * EncryptedFrames.PLAINTEXT_BYTES + 5];

    @Test
    void aChangedOrMovedFrameYieldsNoByte() throws IOException {
        new Random(1).nextBytes(plaintext);
        var ciphertext = new ByteArrayOutputStream();
        EncryptedFrames encrypting = EncryptedFrames.encrypting(KEY, ciphertext);
        encrypting.write(plaintext);
        encrypting.finish();
        byte[] stored = ciphertext.toByteArray();
        assertThat((long) stored.length).isEqualTo(EncryptedFrames.storedLength(plaintext.length));
        var out = new ByteArrayOutputStream();
        decrypt(stored, 0, out);
        assertThat(out.toByteArray()).isEqualTo(plaintext);

        out.reset();
        assertThatThrownBy(() -> decrypt(stored, 1, out)).isInstanceOf(DamagedException.class);
        stored[7] ^= 1;
        assertThatThrownBy(() -> decrypt(stored, 0, out)).isInstanceOf(DamagedException.class);
        assertThat(out.size()).isZero();
    }

    private void decrypt(byte[] stored, long first, OutputStream out) throws IOException {
        EncryptedFrames decrypting = EncryptedFrames.decrypting(KEY, first, new ByteRange(0, plaintext.length), out);
        decrypting.write(stored);
        decrypting.finish();
    }
}
