package org.onefold.engine.internal.segment;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.onefold.engine.internal.binary.Slice;
import org.onefold.engine.internal.descriptor.Descriptor;
import org.onefold.engine.internal.memory.Pool;

/**
 * A 64-bit check of a segment under the store's secret, which nobody without the secret can make collide. Thread-safe.
 *
 * <p>It is the AES-GCM tag of the segment under a fixed nonce, encrypted under a second key: a universal hash followed
 * by a block cipher, which is a pseudorandom function, and on current processors three times as fast as SHA-1. The
 * fixed nonce is harmless because neither the ciphertext nor the bare tag is ever kept.
 */
public final class SecretCheck {
    private static final int KEY_BYTES = 16;
    private static final int STEP_BYTES = 4096;
    private static final GCMParameterSpec NONCE = new GCMParameterSpec(128, new byte[12]);
    private static final GCMParameterSpec OTHER_NONCE =
            new GCMParameterSpec(128, new byte[] {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});

    private final SecretKeySpec hashKey;
    private final SecretKeySpec finishKey;
    private final Pool<Ciphers> ciphers = new Pool<>(Integer.MAX_VALUE, Ciphers::new);

    public SecretCheck(Descriptor descriptor) {
        byte[] keys = descriptor.key("segment check");
        hashKey = new SecretKeySpec(keys, 0, KEY_BYTES, "AES");
        finishKey = new SecretKeySpec(keys, KEY_BYTES, KEY_BYTES, "AES");
    }

    public long of(Slice segment) {
        return ciphers.use(own -> own.check(segment));
    }

    private final class Ciphers {
        private final byte[] discarded = new byte[STEP_BYTES + 2 * KEY_BYTES];
        private final Cipher hash;
        private final Cipher finish;

        @SuppressWarnings("InsecureCryptoUsage") // ECB of a single block is just the block cipher.
        Ciphers() {
            try {
                hash = Cipher.getInstance("AES/GCM/NoPadding");
                finish = Cipher.getInstance("AES/ECB/NoPadding");
                finish.init(Cipher.ENCRYPT_MODE, finishKey);
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("every JDK has AES", e);
            }
        }

        long check(Slice segment) {
            try {
                // The JDK refuses the same nonce twice in a row.
                hash.init(Cipher.ENCRYPT_MODE, hashKey, OTHER_NONCE);
                hash.init(Cipher.ENCRYPT_MODE, hashKey, NONCE);
                for (int done = 0; done < segment.length(); done += STEP_BYTES) {
                    hash.update(
                            segment.array(),
                            segment.offset() + done,
                            Math.min(STEP_BYTES, segment.length() - done),
                            discarded,
                            0);
                }
                int end = hash.doFinal(discarded, 0);
                return ByteBuffer.wrap(finish.doFinal(discarded, end - KEY_BYTES, KEY_BYTES))
                        .getLong();
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("AES-GCM failed", e);
            }
        }
    }
}
