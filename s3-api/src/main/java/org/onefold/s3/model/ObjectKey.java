package org.onefold.s3.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.onefold.s3.error.S3Error;

/** An object key: any text without U+0000, never normalised. Keys are ordered by their UTF-8 bytes. */
public record ObjectKey(String text) {
    public static final int MAX_BYTES = 1024;

    public ObjectKey {
        int bytes = text.getBytes(UTF_8).length;
        if (bytes > MAX_BYTES) {
            throw S3Error.KEY_TOO_LONG
                    .because("The key has " + bytes + " bytes; the limit is " + MAX_BYTES + ".")
                    .detail("Size", bytes)
                    .detail("MaxSizeAllowed", MAX_BYTES);
        }
        if (text.isEmpty() || text.indexOf(0) >= 0) {
            throw S3Error.INVALID_ARGUMENT.because("An object key must not be empty or contain U+0000.");
        }
    }

    public byte[] bytes() {
        return text.getBytes(UTF_8);
    }

    @Override
    public String toString() {
        return text;
    }
}
