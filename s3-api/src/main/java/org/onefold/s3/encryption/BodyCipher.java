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
 * What lies between an object's bytes and the stored ones: a customer's key, or by default nothing. Each part is a
 * stream of its own, under its number.
 */
public interface BodyCipher {
    BodyCipher PLAINTEXT = new BodyCipher() {};

    /** The number of the one stream of an object that was not uploaded in parts. */
    int WHOLE_OBJECT = 0;

    /** Refuses a key that is missing, wrong or not called for. */
    static BodyCipher of(Encryption encryption, @Nullable CustomerKey key) {
        if (encryption.isSseC() != (key != null)) {
            throw S3Error.INVALID_REQUEST.because(
                    key == null
                            ? "This is encrypted under a customer's key, which the request must bring."
                            : "This is not encrypted under a customer's key, but the request brings one.");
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

    /** Writes a range of one stream, and no byte that has not been checked. */
    default void read(Content content, StreamLocation location, ByteRange range, OutputStream out) throws IOException {
        content.copyTo(out, location.storedOffset() + range.offset(), range.length());
    }

    /** The tag of a stream with this MD5. Under a key it tells nothing of the bytes. */
    default ETag etag(ETag md5) {
        return md5;
    }

    /** Hides a checksum, or reveals one that was hidden under the same label. A label serves one value only. */
    default @Nullable Checksum maskChecksum(@Nullable Checksum checksum, String label) {
        return checksum;
    }

    /** Where a stream starts in the stored content, and how long it is in the clear. */
    record StreamLocation(int part, long storedOffset, long length) {}

    /** Takes one stream's bytes in the clear. */
    interface Writer {
        OutputStream out();

        /** Passes on what it has held back. */
        default void finish() throws IOException {}
    }
}
