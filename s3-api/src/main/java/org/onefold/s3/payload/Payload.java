package org.onefold.s3.payload;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.auth.ChunkSignatures;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.form.Form;
import org.onefold.s3.http.BodyPendingException;
import org.onefold.s3.http.Exchange;
import org.onefold.s3.http.RequestBody;
import org.onefold.s3.http.S3Request;

/**
 * The body of one request, which can be read once. Its headers are validated on construction, before the body is
 * requested.
 */
public final class Payload {
    /** The allowance for aws-chunked framing around a short document. */
    private static final int MAX_DOCUMENT_FRAMING_BYTES = 256 << 10;

    private final PayloadHeaders headers;
    private final Caller caller;
    private final Exchange exchange;
    private final @Nullable Form form;

    private Payload(PayloadHeaders headers, Caller caller, Exchange exchange, @Nullable Form form) {
        this.headers = headers;
        this.caller = caller;
        this.exchange = exchange;
        this.form = form;
    }

    public static Payload of(S3Request request, Caller caller, Exchange exchange) {
        return new Payload(PayloadHeaders.of(request, true), caller, exchange, null);
    }

    /** The file of a POST form. {@code request} holds the form's fields as headers. */
    public static Payload ofForm(S3Request request, Form form, Exchange exchange) {
        return new Payload(PayloadHeaders.of(request, true), Caller.ANONYMOUS, exchange, form);
    }

    /** For CompleteMultipartUpload, whose checksum headers describe the object and not the request body. */
    public static Payload withoutChecksumHeaders(S3Request request, Caller caller, Exchange exchange) {
        return new Payload(PayloadHeaders.of(request, false), caller, exchange, null);
    }

    /** The algorithm of the checksum that the client sends, in a header or a trailer; null if it sends none. */
    public @Nullable ChecksumAlgorithm checksumAlgorithm() {
        return headers.algorithm();
    }

    /** The payload's length; null if the client did not declare one. */
    public @Nullable Long declaredLength() {
        return headers.length();
    }

    /**
     * Starts to stream the payload into {@code out}.
     *
     * @param wanted a checksum to compute even if the client sends none
     * @param tooLargeError creates the error for a payload longer than {@code maxBytes}
     */
    public BodySource streamTo(
            OutputStream out,
            @Nullable ChecksumAlgorithm wanted,
            long maxBytes,
            LongFunction<S3Exception> tooLargeError) {
        ChecksumAlgorithm sent = headers.algorithm();
        if (wanted != null && sent != null && sent != wanted) {
            throw S3Error.INVALID_REQUEST.because(
                    "The checksum must be a " + wanted + ", but a " + sent + " was sent.");
        }
        return reader(new BodyDigests(sent != null ? sent : wanted, out), maxBytes, tooLargeError);
    }

    /**
     * Ensures that all of a short payload has arrived, and returns an upper bound on its length.
     *
     * @throws BodyPendingException if it has not arrived yet
     */
    long awaitWhole(int maxBytes, LongFunction<S3Exception> tooLargeError) {
        checkDeclaredLength(maxBytes, tooLargeError);
        long maxFramed = headers.framing() == Framing.PLAIN ? maxBytes : 2L * maxBytes + MAX_DOCUMENT_FRAMING_BYTES;
        long framed = exchange.body().require(maxFramed + 1).unreadBytes();
        if (framed > maxFramed) {
            throw tooLargeError.apply(framed);
        }
        return Math.min(framed, maxBytes);
    }

    /**
     * Reads all of a short payload, and verifies every signature and digest.
     *
     * @throws BodyPendingException if it has not arrived yet
     */
    public byte[] readWhole(int maxBytes, LongFunction<S3Exception> tooLargeError) {
        var bytes = new ByteArrayOutputStream((int) awaitWhole(maxBytes, tooLargeError));
        requireNonNull(reader(new BodyDigests(headers.algorithm(), bytes), maxBytes, tooLargeError)
                .advance());
        return bytes.toByteArray();
    }

    private PayloadReader reader(BodyDigests digests, long maxBytes, LongFunction<S3Exception> tooLargeError) {
        checkDeclaredLength(maxBytes, tooLargeError);
        return new PayloadReader(headers, open(), digests, maxBytes, tooLargeError);
    }

    private void checkDeclaredLength(long maxBytes, LongFunction<S3Exception> tooLargeError) {
        Long declared = headers.length();
        if (declared != null && declared > maxBytes) {
            throw tooLargeError.apply(declared);
        }
    }

    private PayloadReader.Unframed open() {
        RequestBody body = exchange.body();
        if (form != null) {
            return new PayloadReader.Unframed(body, form.file(), () -> Form.MAX_DELIMITER_BYTES);
        } else if (headers.framing() == Framing.PLAIN) {
            return new PayloadReader.Unframed(body, body, () -> 1);
        }
        var chunks = new ChunkedBody(
                body, headers.framing(), headers.framing() == Framing.UNSIGNED_CHUNKS ? null : chunkSignatures());
        return new PayloadReader.Unframed(body, chunks, chunks::neededBytes);
    }

    private ChunkSignatures chunkSignatures() {
        ChunkSignatures signatures = caller.chunkSignatures();
        if (signatures == null) {
            throw S3Error.INVALID_REQUEST.because("Signed chunks need a request that is signed with Version 4.");
        }
        return signatures;
    }
}
