package org.onefold.s3.payload;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.S3Request;

/**
 * The request headers that describe the payload. Each value is null if it was not sent.
 *
 * @param checksum a checksum sent in a header
 * @param inTrailer the algorithm of a checksum that is announced for the trailer
 */
record PayloadHeaders(
        Framing framing,
        @Nullable Long length,
        byte @Nullable [] sha256,
        byte @Nullable [] md5,
        @Nullable Checksum checksum,
        @Nullable ChecksumAlgorithm inTrailer) {
    private static final Pattern MD5 = Pattern.compile("[A-Za-z0-9+/]{22}==");
    private static final String CHECKSUM_PREFIX = "x-amz-checksum-";

    /** Parses the headers. Pass false for {@code checksumHeaders} if the checksum headers do not describe this body. */
    static PayloadHeaders of(S3Request request, boolean checksumHeaders) {
        String hash = request.header("x-amz-content-sha256");
        Framing framing = Framing.of(hash);
        String encoding = requireNonNullElse(request.header("content-encoding"), "");
        if (framing == Framing.PLAIN
                && encoding.contains("aws-chunked")
                && request.header("x-amz-decoded-content-length") != null) {
            throw S3Error.INVALID_REQUEST.because(
                    "An aws-chunked body needs a STREAMING form of x-amz-content-sha256.");
        }
        Long length = request.count(framing == Framing.PLAIN ? "content-length" : "x-amz-decoded-content-length");
        Checksum checksum = checksumHeaders ? Checksum.find(algorithm -> request.header(algorithm.header())) : null;
        ChecksumAlgorithm inTrailer = inTrailer(request.header("x-amz-trailer"));
        if (inTrailer != null && (checksum != null || framing == Framing.PLAIN)) {
            throw S3Error.INVALID_REQUEST.because("x-amz-trailer needs an aws-chunked body, and no other checksum.");
        }
        byte[] sha256 = hash != null && hash.length() == 64 ? HexFormat.of().parseHex(hash) : null;
        return new PayloadHeaders(framing, length, sha256, md5(request.header("content-md5")), checksum, inTrailer);
    }

    private static @Nullable ChecksumAlgorithm inTrailer(@Nullable String name) {
        return name == null
                ? null
                : ChecksumAlgorithm.parse(name.toLowerCase(Locale.ROOT).replace(CHECKSUM_PREFIX, ""));
    }

    private static byte @Nullable [] md5(@Nullable String base64) {
        if (base64 != null && !MD5.matcher(base64).matches()) {
            throw S3Error.INVALID_DIGEST.because("Content-MD5 is not 16 bytes in base64.");
        }
        return base64 == null ? null : Base64.getDecoder().decode(base64);
    }

    @Nullable
    ChecksumAlgorithm algorithm() {
        return checksum != null ? checksum.algorithm() : inTrailer;
    }

    /** The checksum that was sent, in a header or in this trailer. */
    @Nullable
    Checksum checksum(Map<String, String> trailer) {
        if (!trailer.keySet().equals(inTrailer == null ? Set.of() : Set.of(inTrailer.header()))) {
            throw S3Error.MALFORMED_TRAILER.because("The trailer does not hold exactly what x-amz-trailer announced.");
        }
        return inTrailer == null
                ? checksum
                : Checksum.parse(inTrailer, requireNonNull(trailer.get(inTrailer.header())));
    }
}
