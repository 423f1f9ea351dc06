package org.onefold.s3.payload;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;

/** How a request body is framed, according to {@code x-amz-content-sha256}. */
enum Framing {
    PLAIN,
    UNSIGNED_CHUNKS,
    SIGNED_CHUNKS,
    SIGNED_CHUNKS_AND_TRAILER;

    private static final Pattern PLAIN_VALUE = Pattern.compile("UNSIGNED-PAYLOAD|\\p{XDigit}{64}");

    static Framing of(@Nullable String payloadHash) {
        if (payloadHash == null || PLAIN_VALUE.matcher(payloadHash).matches()) {
            return PLAIN;
        }
        return switch (payloadHash) {
            case "STREAMING-UNSIGNED-PAYLOAD-TRAILER" -> UNSIGNED_CHUNKS;
            case "STREAMING-AWS4-HMAC-SHA256-PAYLOAD" -> SIGNED_CHUNKS;
            case "STREAMING-AWS4-HMAC-SHA256-PAYLOAD-TRAILER" -> SIGNED_CHUNKS_AND_TRAILER;
            default ->
                throw S3Error.INVALID_ARGUMENT.because(
                        "x-amz-content-sha256 must be a SHA-256 in hex, UNSIGNED-PAYLOAD, or a STREAMING form for AWS4-HMAC-SHA256.");
        };
    }
}
