package org.onefold.s3.payload;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.auth.ChunkSignatures;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.Exchange;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.ETag;

/** The body of one request, to be read once. Its headers are checked when this is made, before any of it is sent. */
public final class Payload {
    private static final int BUFFER_BYTES = 64 << 10;

    private final Claims claims;
    private final Caller caller;
    private final Opener body;

    private Payload(Claims claims, Caller caller, Opener body) {
        this.claims = claims;
        this.caller = caller;
        this.body = body;
    }

    public static Payload of(S3Request request, Caller caller, Exchange exchange) {
        return new Payload(Claims.of(request, true), caller, exchange::body);
    }

    /** The file of a form, whose fields are the request's headers. */
    public static Payload ofForm(S3Request request, InputStream file) {
        return new Payload(Claims.of(request, true), Caller.ANONYMOUS, () -> file);
    }

    /** For CompleteMultipartUpload, whose checksum headers are about the object. */
    public static Payload withoutChecksumHeaders(S3Request request, Caller caller, Exchange exchange) {
        return new Payload(Claims.of(request, false), caller, exchange::body);
    }

    /** The algorithm of the checksum that the client sends, in a header or a trailer; null if it sends none. */
    public @Nullable ChecksumAlgorithm checksumAlgorithm() {
        return claims.algorithm();
    }

    /** Null if the client streams without saying. */
    public @Nullable Long declaredLength() {
        return claims.length();
    }

    /**
     * Streams the payload into {@code out}, and returns only if it is whole and matches every signature and digest.
     *
     * @param wanted a checksum to compute even if the client sends none
     * @param tooLong the error for a payload over {@code mostBytes}
     */
    public BodyDigests.Result transferTo(
            OutputStream out, @Nullable ChecksumAlgorithm wanted, long mostBytes, LongFunction<S3Exception> tooLong) {
        ChecksumAlgorithm sent = claims.algorithm();
        if (wanted != null && sent != null && sent != wanted) {
            throw S3Error.INVALID_REQUEST.because(
                    "The checksum must be a " + wanted + ", but a " + sent + " was sent.");
        }
        Long declared = claims.length();
        if (declared != null && declared > mostBytes) {
            throw tooLong.apply(declared);
        }
        var digests = new BodyDigests(sent != null ? sent : wanted, out);
        Digest sha256 = claims.sha256() == null ? null : ChecksumAlgorithm.SHA256.start();
        long length = 0;
        try {
            InputStream in = open();
            byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, requireNonNullElse(declared, mostBytes) + 1)];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                length += count;
                if (length > requireNonNullElse(declared, mostBytes)) {
                    throw declared == null ? tooLong.apply(length) : wrongLength(declared);
                }
                digests.write(buffer, 0, count);
                if (sha256 != null) {
                    sha256.update(buffer, 0, count);
                }
            }
            if (declared != null && length != declared) {
                throw wrongLength(declared);
            }
            return check(digests.finish(), sha256, in instanceof ChunkedBody chunked ? chunked.trailer() : Map.of());
        } catch (IOException e) {
            throw e.getCause() instanceof TimeoutException
                    ? S3Error.REQUEST_TIMEOUT.because("The body stopped coming after " + length + " bytes.")
                    : S3Error.INCOMPLETE_BODY.because("The body broke off after " + length + " bytes.");
        }
    }

    private ChunkSignatures chunkSignatures() {
        ChunkSignatures signatures = caller.chunks();
        if (signatures == null) {
            throw S3Error.INVALID_REQUEST.because("Signed chunks need a request that is signed with Version 4.");
        }
        return signatures;
    }

    private InputStream open() throws IOException {
        return switch (claims.framing()) {
            case PLAIN -> body.open();
            case UNSIGNED_CHUNKS -> new ChunkedBody(body.open(), claims.framing(), null);
            case SIGNED_CHUNKS, SIGNED_CHUNKS_AND_TRAILER ->
                new ChunkedBody(body.open(), claims.framing(), chunkSignatures());
        };
    }

    private BodyDigests.Result check(BodyDigests.Result result, @Nullable Digest sha256, Map<String, String> trailer) {
        if (sha256 != null && !Arrays.equals(sha256.finish(), claims.sha256())) {
            throw S3Error.X_AMZ_CONTENT_SHA256_MISMATCH.because("x-amz-content-sha256 is not the SHA-256 of the body.");
        }
        byte[] md5 = claims.md5();
        if (md5 != null && !ETag.of(md5).equals(result.etag())) {
            throw S3Error.BAD_DIGEST.because("Content-MD5 is not the MD5 of the body.");
        }
        Checksum claimed = claims.checksum(trailer);
        if (claimed != null) {
            requireNonNull(result.checksum()).require(claimed);
        }
        return result;
    }

    private static S3Exception wrongLength(long declared) {
        return S3Error.INCOMPLETE_BODY.because("The body does not hold the " + declared + " bytes that were declared.");
    }

    private interface Opener {
        InputStream open() throws IOException;
    }
}
