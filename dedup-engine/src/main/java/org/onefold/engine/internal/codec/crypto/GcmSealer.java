package org.onefold.engine.internal.codec.crypto;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.ObjectPool;

/**
 * Encrypts a message into salt, nonce, ciphertext and tag. With random nonces one key is safe for 2^32 messages, which
 * a large store would exceed, so the salt selects one of 2^32 derived keys.
 */
final class GcmSealer implements Sealer {
    private static final int SALT_BYTES = 4;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BYTES = 16;
    private static final int HEAD_BYTES = SALT_BYTES + NONCE_BYTES;

    /** Encrypts in small steps, because the JIT compiles the fast path only for a method that is called often. */
    private static final int STEP_BYTES = 4096;

    private final SecretKeySpec key;
    private final ObjectPool<CipherState> states = new ObjectPool<>(Integer.MAX_VALUE, CipherState::new);

    GcmSealer(byte[] key) {
        this.key = new SecretKeySpec(key, "HmacSHA256");
    }

    @Override
    public Slice seal(Slice message) {
        return states.use(state -> {
            byte[] head = new byte[HEAD_BYTES];
            state.random.nextBytes(head);
            byte[] sealed = Arrays.copyOf(head, message.length() + overheadBytes());
            try {
                Cipher cipher = state.cipher(Cipher.ENCRYPT_MODE, Slice.of(head));
                int end = HEAD_BYTES;
                for (int done = 0; done < message.length(); done += STEP_BYTES) {
                    end += cipher.update(
                            message.array(),
                            message.offset() + done,
                            Math.min(STEP_BYTES, message.length() - done),
                            sealed,
                            end);
                }
                cipher.doFinal(sealed, end);
                return Slice.of(sealed);
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("AES-GCM failed", e);
            }
        });
    }

    @Override
    public Slice open(String what, Slice sealed) {
        if (sealed.length() < overheadBytes()) {
            throw new DamagedException(what, "it is cut short");
        }
        return states.use(state -> {
            try {
                return Slice.of(state.cipher(Cipher.DECRYPT_MODE, sealed)
                        .doFinal(sealed.array(), sealed.offset() + HEAD_BYTES, sealed.length() - HEAD_BYTES));
            } catch (AEADBadTagException e) {
                throw new DamagedException(what, "it does not decrypt");
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("AES-GCM failed", e);
            }
        });
    }

    @Override
    public int overheadBytes() {
        return HEAD_BYTES + TAG_BYTES;
    }

    private final class CipherState {
        private final SecureRandom random = new SecureRandom();
        private final Mac derivation;
        private final Cipher cipher;

        CipherState() {
            try {
                derivation = Mac.getInstance("HmacSHA256");
                derivation.init(key);
                cipher = Cipher.getInstance("AES/GCM/NoPadding");
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("every JDK has AES-GCM and HMAC-SHA256", e);
            }
        }

        Cipher cipher(int mode, Slice head) throws GeneralSecurityException {
            derivation.update(head.array(), head.offset(), SALT_BYTES);
            cipher.init(
                    mode,
                    new SecretKeySpec(derivation.doFinal(), "AES"),
                    new GCMParameterSpec(TAG_BYTES * Byte.SIZE, head.array(), head.offset() + SALT_BYTES, NONCE_BYTES));
            return cipher;
        }
    }
}
