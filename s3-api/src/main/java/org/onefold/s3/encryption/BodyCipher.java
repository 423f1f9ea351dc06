package org.onefold.s3.encryption;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Content;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.Encryption;

/**
 * Converts between an object's plaintext and its stored bytes. The default methods store the plaintext unchanged; the
 * SSE-C implementation encrypts it. Each part is a separate stream, identified by its part number.
 */
public interface BodyCipher {
    BodyCipher PLAINTEXT = new BodyCipher() {};

    /** The stream number of an object that was not uploaded in parts. */
    int WHOLE_OBJECT = 0;

    /** Returns the object's cipher. Throws if the SSE-C key is missing or wrong, or if the object does not use one. */
    static BodyCipher of(Encryption encryption, @Nullable CustomerKey key) {
        if (encryption.isSseC() != (key != null)) {
            throw S3Error.INVALID_REQUEST.because(
                    key == null
                            ? "The object or upload is encrypted with a customer-provided key (SSE-C). Send the key with the request."
                            : "The object or upload is not encrypted with a customer-provided key (SSE-C). Omit the SSE-C headers.");
        }
        return key == null ? PLAINTEXT : key.unlock(encryption);
    }

    default long storedLength(long length) {
        return length;
    }

    /** Starts to write one stream. */
    default Writer writer(OutputStream stored, int part) throws IOException {
        return () -> stored;
    }

    /** The memory that a {@link Writer} holds. */
    default int writerBytes() {
        return 0;
    }

    /** Writes a range of one stream's plaintext. Encrypted bytes are written only after they are authenticated. */
    default void read(Content content, StreamLocation location, ByteRange range, OutputStream out) throws IOException {
        content.copyTo(out, location.storedOffset() + range.offset(), range.length());
    }

    /** The ETag of a stream with this MD5. With SSE-C, the ETag reveals nothing about the plaintext. */
    default ETag etag(ETag md5) {
        return md5;
    }

    /**
     * Masks a checksum for storage, or unmasks one that was masked with the same label. Each label may be used for only
     * one value.
     */
    default @Nullable Checksum maskChecksum(@Nullable Checksum checksum, String label) {
        return checksum;
    }

    /** A stream's part number, its offset in the stored content, and its plaintext length. */
    record StreamLocation(int part, long storedOffset, long length) {}

    /** Accepts the plaintext of one stream. */
    interface Writer {
        OutputStream out();

        /** Writes out any buffered bytes. */
        default void finish() throws IOException {}
    }
}
