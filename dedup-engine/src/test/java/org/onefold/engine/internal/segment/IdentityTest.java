package org.onefold.engine.internal.segment;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.Samples;
import org.onefold.engine.internal.binary.Slice;
import org.onefold.engine.internal.cut.SegmentSize;
import org.onefold.engine.internal.descriptor.Descriptor;

/** Both hashes are stored, so neither may ever change. */
class IdentityTest {
    private final Descriptor descriptor = Descriptor.random(SegmentSize.DEFAULT);
    private final SecretCheck check = new SecretCheck(descriptor);

    @Test
    void theFingerprintIsSha1() {
        assertThat(Fingerprint.of(new Slice("-abc-".getBytes(US_ASCII), 1, 3)))
                .isEqualTo(new Fingerprint(0xa9993e364706816aL, 0xba3e25717850c26cL, 0x9cd0d89d));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15, 16, 17, 4095, 4096, 4097, 100_003})
    @SuppressWarnings("InsecureCryptoUsage") // ECB of a single block is just the block cipher.
    void theCheckIsTheEncryptedGcmTag(int length) throws GeneralSecurityException {
        var segment = new Slice(Samples.random(length, length + 10), 3, length);
        byte[] keys = descriptor.key("segment check");
        Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding");
        gcm.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(keys, 0, 16, "AES"), new GCMParameterSpec(128, new byte[12]));
        Cipher aes = Cipher.getInstance("AES/ECB/NoPadding");
        aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(keys, 16, 16, "AES"));
        long expected = ByteBuffer.wrap(aes.doFinal(gcm.doFinal(segment.copy()), length, 16))
                .getLong();

        assertThat(check.of(segment)).isEqualTo(expected);
        assertThat(check.of(segment)).as("with reused ciphers").isEqualTo(expected);
    }

    @Test
    void eachStoreHasItsOwnCheck() {
        Slice segment = Slice.of(Samples.random(1, 100));

        assertThat(new SecretCheck(Descriptor.random(SegmentSize.DEFAULT)).of(segment))
                .isNotEqualTo(check.of(segment));
    }
}
