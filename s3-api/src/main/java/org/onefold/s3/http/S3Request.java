package org.onefold.s3.http;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

/** The request line and headers. Header names are in lower case, and each character of a value represents one byte. */
public final class S3Request {
    /** In a presigned URL these belong to the signature; any other {@code x-amz-} parameter stands for a header. */
    private static final Pattern NOT_A_HEADER = Pattern.compile(
            "x-amz-(algorithm|credential|date|expires|signedheaders|signature|security-token|sdk-checksum-algorithm)");

    /**
     * Clients send these headers with an empty value when the option is not set. None of them enables a protection, so
     * treating an empty one as absent is safe.
     */
    private static final Pattern ABSENT_IF_EMPTY = Pattern.compile(
            "x-amz-(acl|grant-.*|storage-class|(metadata|tagging)-directive|website-redirect-location|object-ownership"
                    + "|(sdk-)?checksum-algorithm|checksum-type|bucket-object-lock-enabled|bucket-namespace"
                    + "|copy-source-range|server-side-encryption-(aws-kms-key-id|context))");

    private static final Pattern HEADER_NAME = Pattern.compile("x-amz-[-a-z0-9!#$%&'*+.^_`|~]+");

    private final String method;
    private final String rawPath;
    private final Query query;
    private final Map<String, List<String>> sentHeaders;
    private final Map<String, String> headers = new HashMap<>();
    private final Map<String, String> headersWithEmptyValues;
    private final RequestTarget target;
    private final @Nullable String rawQuery;
    private final List<String> hostnames;

    /** The {@code hostnames} are those under which buckets are also served as {@code BUCKET.hostname}. */
    public S3Request(
            String method,
            String rawPath,
            @Nullable String rawQuery,
            Map<String, List<String>> sentHeaders,
            List<String> hostnames) {
        this.method = method;
        this.rawPath = rawPath;
        this.query = Query.parse(rawQuery);
        this.rawQuery = rawQuery;
        this.hostnames = hostnames;
        this.sentHeaders = sentHeaders;
        sentHeaders.forEach((name, values) -> headers.put(name, String.join(",", values)));
        for (Map.Entry<String, String> parameter : query.parameters()) {
            String name = parameter.getKey().toLowerCase(Locale.ROOT);
            if (HEADER_NAME.matcher(name).matches()
                    && !NOT_A_HEADER.matcher(name).matches()
                    && !isPlaceholderChecksum(name, parameter.getValue())) {
                headers.merge(
                        name,
                        HeaderValues.toHeader(name, parameter.getValue()),
                        (earlier, later) -> countsAsAbsent(name, earlier) ? later : earlier);
            }
        }
        this.headersWithEmptyValues = Map.copyOf(headers);
        headers.entrySet().removeIf(header -> countsAsAbsent(header.getKey(), header.getValue()));
        this.target = RequestTarget.of(headers.getOrDefault("host", ""), rawPath, hostnames);
    }

    /** Whether a header with this value has no effect. */
    public static boolean countsAsAbsent(String name, String value) {
        return value.isBlank() && ABSENT_IF_EMPTY.matcher(name).matches();
    }

    /** SDKs that presign an upload before they have its body put the checksum of an empty body into the URL. */
    private static boolean isPlaceholderChecksum(String name, String value) {
        return Arrays.stream(ChecksumAlgorithm.values())
                .filter(algorithm -> algorithm.header().equals(name))
                .anyMatch(algorithm -> Checksum.of(algorithm, algorithm.of(new byte[0]))
                        .base64()
                        .equals(value));
    }

    /** The same request, with each bare {@code +} in its path read as a space. */
    public S3Request withPlusAsSpace() {
        return new S3Request(method, rawPath.replace("+", "%20"), rawQuery, sentHeaders, hostnames);
    }

    public String method() {
        return method;
    }

    /** The path as sent, still percent-encoded. */
    public String rawPath() {
        return rawPath;
    }

    public Query query() {
        return query;
    }

    public RequestTarget target() {
        return target;
    }

    /** The header's values, joined by commas. */
    public @Nullable String header(String name) {
        return headers.get(name);
    }

    /** Parses a header as a non-negative integer. Returns null if the header is absent. */
    public @Nullable Long count(String name) {
        String text = header(name);
        return text == null ? null : HeaderValues.parseCount(name, text);
    }

    /**
     * Parses a percent-encoded header. A malformed value is reported as InvalidArgument, because the URI is not at
     * fault.
     */
    public <T> T uriEncoded(String name, Function<String, T> parser) {
        try {
            return parser.apply(HeaderValues.fromHeader(headers.getOrDefault(name, "")));
        } catch (S3Exception exception) {
            throw exception.error() != S3Error.INVALID_URI
                    ? exception
                    : S3Error.INVALID_ARGUMENT
                            .because(name + " is malformed. " + exception.getMessage())
                            .detail("ArgumentName", name);
        }
    }

    /** All headers, including those that a presigned URL carries in its query. */
    public Map<String, String> headers() {
        return Collections.unmodifiableMap(headers);
    }

    /** Like {@link #headers}, but with the empty ones that count as absent. A Version 2 signature covers those too. */
    public Map<String, String> headersWithEmptyValues() {
        return headersWithEmptyValues;
    }

    /** The headers exactly as they were sent, for checking a signature. */
    public Map<String, List<String>> sentHeaders() {
        return sentHeaders;
    }
}
