package org.onefold.s3.encryption;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Content;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.Hmac;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.Encryption;

/** Encrypts one SSE-C object with a key derived from the customer's key and the object's salt. */
final class CustomerCipher implements BodyCipher {
    /** Each stream starts with a random salt, so that a part that is uploaded twice is encrypted with a new key. */
    private static final int SALT_BYTES = 16;

    private final byte[] objectKey;

    CustomerCipher(byte[] objectKey) {
        this.objectKey = objectKey;
    }

    String keyCheck() {
        return HexFormat.of().formatHex(derive("check"), 0, Encryption.FIELD_BYTES);
    }

    @Override
    public long storedLength(long length) {
        return SALT_BYTES + EncryptedFrames.storedLength(length);
    }

    @Override
    public Writer writer(OutputStream stored, int part) throws IOException {
        byte[] salt = new byte[SALT_BYTES];
        CustomerKey.RANDOM.nextBytes(salt);
        stored.write(salt);
        EncryptedFrames frames = EncryptedFrames.encrypting(streamKey(part, salt), stored);
        return new Writer() {
            @Override
            public OutputStream out() {
                return frames;
            }

            @Override
            public void finish() throws IOException {
                frames.finish();
            }
        };
    }

    @Override
    public int writerBytes() {
        return EncryptedFrames.PLAINTEXT_BYTES;
    }

    @Override
    public void read(Content content, StreamLocation location, ByteRange range, OutputStream out) throws IOException {
        var salt = new ByteArrayOutputStream();
        content.copyTo(salt, location.storedOffset(), SALT_BYTES);
        long first = range.offset() / EncryptedFrames.PLAINTEXT_BYTES;
        long last = (range.offset() + range.length() - 1) / EncryptedFrames.PLAINTEXT_BYTES;
        long from = first * EncryptedFrames.STORED_BYTES;
        long to = Math.min((last + 1) * EncryptedFrames.STORED_BYTES, EncryptedFrames.storedLength(location.length()));
        EncryptedFrames frames =
                EncryptedFrames.decrypting(streamKey(location.part(), salt.toByteArray()), first, range, out);
        content.copyTo(frames, location.storedOffset() + SALT_BYTES + from, to - from);
        frames.finish();
    }

    @Override
    public ETag etag(ETag md5) {
        return ETag.of(Arrays.copyOf(derive("etag " + md5.bare()), Encryption.FIELD_BYTES));
    }

    @Override
    public @Nullable Checksum maskChecksum(@Nullable Checksum checksum, String label) {
        return checksum == null
                ? null
                : checksum.xor(new ByteSink()
                        .raw(derive("checksum 0 " + label))
                        .raw(derive("checksum 1 " + label))
                        .toBytes());
    }

    private byte[] streamKey(int part, byte[] salt) {
        return derive("stream " + part + " " + HexFormat.of().formatHex(salt));
    }

    private byte[] derive(String purpose) {
        return Hmac.sha256(objectKey, purpose.getBytes(US_ASCII));
    }
}
