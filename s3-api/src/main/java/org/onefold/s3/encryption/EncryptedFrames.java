package org.onefold.s3.encryption;

import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.fault.DamagedException;
import org.onefold.s3.model.ByteRange;

/**
 * Encrypts or decrypts a stream with AES-256-GCM in frames, so that a range can be read and authenticated on its own.
 * The nonce is the frame number, and the last frame is never full, so reordering and truncation are detected. Not
 * thread-safe.
 */
final class EncryptedFrames extends OutputStream {
    static final int PLAINTEXT_BYTES = 32 << 10;
    private static final int TAG_BYTES = 16;
    static final int STORED_BYTES = PLAINTEXT_BYTES + TAG_BYTES;

    private final SecretKeySpec key;
    private final boolean encrypting;
    private final ByteRange wanted;
    private final OutputStream out;
    private final Cipher cipher;
    private final byte[] input;
    private int filled;
    private long frameNumber;

    private EncryptedFrames(byte[] key, boolean encrypting, long frameNumber, ByteRange wanted, OutputStream out) {
        this.key = new SecretKeySpec(key, "AES");
        this.encrypting = encrypting;
        this.frameNumber = frameNumber;
        this.wanted = wanted;
        this.out = out;
        this.input = new byte[encrypting ? PLAINTEXT_BYTES : STORED_BYTES];
        try {
            this.cipher = Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has AES-GCM", e);
        }
    }

    /** Starts encrypting. The key must not be used for any other stream. */
    static EncryptedFrames encrypting(byte[] key, OutputStream stored) {
        return new EncryptedFrames(key, true, 0, new ByteRange(0, Long.MAX_VALUE), stored);
    }

    /**
     * Starts decrypting at frame number {@code first}. Accepts whole frames, and outputs only the {@code wanted} range.
     */
    static EncryptedFrames decrypting(byte[] key, long first, ByteRange wanted, OutputStream plaintext) {
        return new EncryptedFrames(key, false, first, wanted, plaintext);
    }

    static long storedLength(long length) {
        return length + (length / PLAINTEXT_BYTES + 1) * TAG_BYTES;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, input.length - filled);
            System.arraycopy(bytes, offset + done, input, filled, count);
            filled += count;
            done += count;
            if (filled == input.length) {
                flushFrame();
            }
        }
    }

    void finish() throws IOException {
        if (encrypting || filled > 0) {
            flushFrame();
        }
    }

    private void flushFrame() throws IOException {
        // This buffer is not a field, because it would then be held while waiting for a slow client.
        byte[] output = new byte[STORED_BYTES];
        int length;
        try {
            byte[] nonce = new ByteSink().u32(0).u64(frameNumber).toBytes();
            cipher.init(
                    encrypting ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE,
                    key,
                    new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce));
            length = cipher.doFinal(input, 0, filled, output);
        } catch (AEADBadTagException e) {
            throw new DamagedException(
                    "frame " + frameNumber + " of an encrypted object", "its authentication tag does not match");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM failed", e);
        }
        long position = frameNumber * PLAINTEXT_BYTES;
        int from = (int) Math.max(0, wanted.offset() - position);
        int to = (int) Math.min(length, wanted.offset() + wanted.length() - position);
        out.write(output, from, to - from);
        frameNumber++;
        filled = 0;
    }
}
