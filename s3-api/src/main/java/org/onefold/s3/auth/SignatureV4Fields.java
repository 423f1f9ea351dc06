package org.onefold.s3.auth;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.http.Query;
import org.onefold.s3.http.S3Request;

/**
 * The fields of a request's Version 4 signature, parsed but not yet verified.
 *
 * @param lifetime how long a presigned URL is valid; null if the signature is in a header
 */
record SignatureV4Fields(
        String keyId,
        String scope,
        SigningTime time,
        List<String> signedHeaders,
        String signature,
        @Nullable Duration lifetime) {

    static final Pattern CREDENTIAL = Pattern.compile("(.+)/(\\d{8}/[^/]*/s3/aws4_request)");
    private static final Duration MAX_LIFETIME = Duration.ofDays(7);

    static SignatureV4Fields ofHeader(String authorization, S3Request request) {
        Map<String, String> fields = new HashMap<>();
        for (String field :
                authorization.substring(SignatureV4.ALGORITHM.length()).split(",", -1)) {
            String[] pair = field.strip().split("=", 2);
            fields.put(pair[0], pair.length == 1 ? "" : HeaderValues.fromHeader(pair[1]));
        }
        String date = request.header("x-amz-date");
        SigningTime time = SigningTime.parse(date != null ? date : request.header("date"));
        if (time == null) {
            throw S3Error.ACCESS_DENIED.because("A signed request needs a valid x-amz-date or Date header.");
        }
        return of(S3Error.AUTHORIZATION_HEADER_MALFORMED, fields::get, time, null);
    }

    static SignatureV4Fields ofQuery(Query query) {
        S3Error malformed = S3Error.AUTHORIZATION_QUERY_PARAMETERS_ERROR;
        SigningTime time = SigningTime.parse(query.get("X-Amz-Date"));
        if (!query.text("X-Amz-Algorithm").equals(SignatureV4.ALGORITHM) || time == null) {
            throw malformed.because(
                    "A presigned URL needs X-Amz-Algorithm=" + SignatureV4.ALGORITHM + " and a valid X-Amz-Date.");
        }
        String expires = query.text("X-Amz-Expires");
        if (!expires.matches("\\d{1,9}") || Long.parseLong(expires) > MAX_LIFETIME.toSeconds()) {
            throw malformed.because(
                    "X-Amz-Expires must be a number of seconds, up to " + MAX_LIFETIME.toSeconds() + ".");
        }
        return of(malformed, name -> query.get("X-Amz-" + name), time, Duration.ofSeconds(Long.parseLong(expires)));
    }

    private static SignatureV4Fields of(
            S3Error malformed,
            Function<String, @Nullable String> fields,
            SigningTime time,
            @Nullable Duration lifetime) {
        Matcher credential = CREDENTIAL.matcher(requireNonNullElse(fields.apply("Credential"), ""));
        String signedHeaders = fields.apply("SignedHeaders");
        String signature = fields.apply("Signature");
        if (!credential.matches() || signedHeaders == null || signature == null) {
            throw malformed.because(
                    "A signature needs Credential=KEY/DATE/REGION/s3/aws4_request, SignedHeaders and Signature.");
        }
        var signatureFields = new SignatureV4Fields(
                credential.group(1),
                credential.group(2),
                time,
                List.of(signedHeaders.split(";", -1)),
                signature,
                lifetime);
        if (!time.text().regionMatches(0, signatureFields.scope, 0, 8)) {
            throw malformed.because("The date in the credential does not match the date of the request.");
        }
        return signatureFields;
    }
}
