package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onefold.s3.checksum.Hmac;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.http.Query;
import org.onefold.s3.http.RequestTarget;
import org.onefold.s3.http.S3Request;

/** Checks Version 2 signatures, which older clients still send. They do not cover the body. */
final class SignatureV2 {
    static final String SCHEME = "AWS";
    static final String KEY_PARAMETER = "AWSAccessKeyId";

    /** The query parameters that are signed in addition to the subresources. */
    private static final Pattern SIGNED_PARAMETER = Pattern.compile("partNumber|versionId|response-.*");

    private SignatureV2() {}

    static Caller ofHeader(String authorization, S3Request request, AccessKeys keys, Instant now) {
        int colon = authorization.lastIndexOf(':');
        if (colon < 0) {
            throw S3Error.INVALID_ARGUMENT.because("A Version 2 signature must have the form AWS KEY:SIGNATURE.");
        }
        AccessKey key = keys.require(HeaderValues.fromHeader(
                authorization.substring(SCHEME.length(), colon).strip()));
        String amzDate = request.header("x-amz-date");
        String date = requireNonNullElse(request.header("date"), "");
        SigningTime time = SigningTime.parse(requireNonNullElse(amzDate, date));
        if (time == null || time.instant().isBefore(Instant.EPOCH)) {
            throw S3Error.ACCESS_DENIED.because("A signed request needs a valid x-amz-date or Date header.");
        }
        SignatureLifetime.checkSkew(time.instant(), now);
        // With x-amz-date, the Date line should be empty, but some clients fill it in anyway.
        check(request, key, amzDate == null ? List.of(date) : List.of("", date), authorization.substring(colon + 1));
        return Caller.ofVersion2(key, Caller.IN_HEADER);
    }

    static Caller ofQuery(S3Request request, AccessKeys keys, Instant now) {
        Query query = request.query();
        String expires = query.text("Expires");
        if (!query.has("Signature") || !expires.matches("\\d{1,11}")) {
            throw S3Error.ACCESS_DENIED.because(
                    "A URL with " + KEY_PARAMETER + " needs Signature, and Expires in seconds since 1970.");
        }
        AccessKey key = keys.require(query.text(KEY_PARAMETER));
        SignatureLifetime.checkExpiry(Instant.ofEpochSecond(Long.parseLong(expires)), now);
        check(request, key, List.of(expires), query.text("Signature"));
        return Caller.ofVersion2(key, Caller.IN_QUERY);
    }

    /** Verifies a signature. Each character of {@code text} represents one byte. */
    static boolean verify(AccessKey key, String text, String signature) {
        byte[] expected = Hmac.sha1(key.secret().getBytes(UTF_8), text.getBytes(ISO_8859_1));
        return MessageDigest.isEqual(
                Base64.getEncoder().encode(expected), signature.strip().getBytes(ISO_8859_1));
    }

    private static void check(S3Request request, AccessKey key, List<String> dates, String signature) {
        List<String> candidates = dates.stream()
                .flatMap(date -> paths(request).map(path -> stringToSign(request, date, path)))
                .toList();
        if (candidates.stream().noneMatch(text -> verify(key, text, signature))) {
            throw Authenticator.mismatch(
                    key, HeaderValues.fromHeader(Authenticator.redactCustomerKey(candidates.get(0))));
        }
    }

    /**
     * The paths that the client may have signed. They start with the bucket even in a virtual-hosted request. The path
     * of a bucket may be signed with or without a trailing slash.
     */
    private static Stream<String> paths(S3Request request) {
        RequestTarget target = request.target();
        if (target.key().isEmpty()) {
            return Stream.of("/" + target.bucket() + "/", "/" + target.bucket());
        }
        boolean inHost = PercentCoding.decodePath(request.rawPath()).equals("/" + target.key());
        return Stream.of((inHost ? "/" + target.bucket() : "") + request.rawPath());
    }

    private static String stringToSign(S3Request request, String date, String path) {
        var text = new StringBuilder(request.method()).append('\n');
        Stream.of("content-md5", "content-type")
                .forEach(name -> text.append(
                                requireNonNullElse(request.header(name), "").trim())
                        .append('\n'));
        text.append(date).append('\n');
        new TreeMap<>(request.headersWithEmptyValues()).forEach((name, value) -> {
            if (name.startsWith("x-amz-")) {
                text.append(name).append(':').append(value.trim()).append('\n');
            }
        });
        String query = request.query().parameters().stream()
                .filter(parameter -> isSigned(parameter.getKey()))
                .sorted(Map.Entry.comparingByKey())
                .map(parameter ->
                        parameter.getKey() + (parameter.getValue().isEmpty() ? "" : "=" + parameter.getValue()))
                .collect(Collectors.joining("&"));
        return text + new String((query.isEmpty() ? path : path + "?" + query).getBytes(UTF_8), ISO_8859_1);
    }

    /**
     * Subresources that are newer than Version 2 must be signed too. Otherwise a signed PUT could be turned into a
     * request that removes an object lock.
     */
    private static boolean isSigned(String name) {
        return (Query.SUBRESOURCES.contains(name) && !name.equals("list-type"))
                || SIGNED_PARAMETER.matcher(name).matches();
    }
}
