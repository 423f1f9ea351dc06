package org.onefold.s3.payload;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.IntSupplier;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.RequestBody;
import org.onefold.s3.model.ETag;

/** Streams a payload as it arrives, and verifies its declared length and digests. Not thread-safe. */
final class PayloadReader implements BodySource {
    private static final int MIN_BUFFER_BYTES = 1 << 10;
    private static final int MAX_BUFFER_BYTES = 64 << 10;

    private final PayloadHeaders headers;
    private final Unframed payload;
    private final BodyDigests digests;
    private final @Nullable Digest sha256;
    private final long maxBytes;
    private final LongFunction<S3Exception> tooLargeError;
    private byte[] buffer = {};
    private long length;

    PayloadReader(
            PayloadHeaders headers,
            Unframed payload,
            BodyDigests digests,
            long maxBytes,
            LongFunction<S3Exception> tooLargeError) {
        this.headers = headers;
        this.payload = payload;
        this.digests = digests;
        this.sha256 = headers.sha256() == null ? null : ChecksumAlgorithm.SHA256.start();
        this.maxBytes = maxBytes;
        this.tooLargeError = tooLargeError;
    }

    @Override
    public BodyDigests.@Nullable Result advance() {
        try {
            while (payload.body.has(payload.neededBytes.getAsInt())) {
                long arrived = Math.max(MIN_BUFFER_BYTES, payload.body.unreadBytes());
                if (buffer.length < Math.min(arrived, MAX_BUFFER_BYTES)) {
                    buffer = new byte[(int) Math.min(Math.max(arrived, 2L * buffer.length), MAX_BUFFER_BYTES)];
                }
                int count = payload.in.read(buffer, 0, buffer.length);
                if (count < 0) {
                    return finish();
                }
                consume(count);
            }
            return null;
        } catch (IOException e) {
            throw e.getCause() instanceof TimeoutException
                    ? S3Error.REQUEST_TIMEOUT.because(
                            "The request timed out: the body stopped arriving after " + length + " bytes.")
                    : S3Error.INCOMPLETE_BODY.because("The body ended unexpectedly after " + length + " bytes.");
        }
    }

    @Override
    public void suspend() {
        buffer = new byte[0];
    }

    private void consume(int count) throws IOException {
        length += count;
        Long declared = headers.length();
        if (declared == null ? length > maxBytes : length > declared) {
            throw declared == null ? tooLargeError.apply(length) : wrongLength(declared);
        }
        digests.write(buffer, 0, count);
        if (sha256 != null) {
            sha256.update(buffer, 0, count);
        }
    }

    private BodyDigests.Result finish() {
        Long declared = headers.length();
        if (declared != null && length != declared) {
            throw wrongLength(declared);
        }
        BodyDigests.Result result = digests.finish();
        if (sha256 != null && !Arrays.equals(sha256.finish(), headers.sha256())) {
            throw S3Error.X_AMZ_CONTENT_SHA256_MISMATCH.because(
                    "x-amz-content-sha256 does not match the SHA-256 of the body.");
        }
        byte[] md5 = headers.md5();
        if (md5 != null && !ETag.of(md5).equals(result.etag())) {
            throw S3Error.BAD_DIGEST.because("Content-MD5 does not match the MD5 of the body.");
        }
        Checksum claimed = headers.checksum(payload.in instanceof ChunkedBody chunked ? chunked.trailer() : Map.of());
        if (claimed != null) {
            requireNonNull(result.checksum()).require(claimed);
        }
        return result;
    }

    private static S3Exception wrongLength(long declared) {
        return S3Error.INCOMPLETE_BODY.because("The body does not hold the " + declared + " bytes that were declared.");
    }

    /**
     * A payload without its framing.
     *
     * @param in reads from {@code body}
     * @param neededBytes the maximum number of body bytes that the next read needs
     */
    record Unframed(RequestBody body, InputStream in, IntSupplier neededBytes) {}
}
