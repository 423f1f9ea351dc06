package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.http.Query;
import org.onefold.s3.http.S3Request;

/** Verifies a request's signature, accepting any region. Does not read the body. Thread-safe. */
public final class Authenticator {

    private static final String PAYLOAD_HASH = "x-amz-content-sha256";

    private static final Pattern CUSTOMER_KEY = Pattern.compile("(?i)(encryption-customer-key[:=])[^&\\n]*");

    private final AccessKeys keys;
    private final Clock clock;

    public Authenticator(AccessKeys keys, Clock clock) {
        this.keys = keys;
        this.clock = clock;
    }

    /** Returns the caller, who is anonymous if there is no signature. Throws if the signature is invalid. */
    public Caller authenticate(S3Request request) {
        String authorization = request.header("authorization");
        Query query = request.query();
        boolean presigned =
                query.has("X-Amz-Algorithm") || query.has("X-Amz-Signature") || query.has("X-Amz-Credential");
        boolean presignedV2 = query.has(SignatureV2.KEY_PARAMETER);
        if (authorization != null && (presigned || presignedV2)) {
            throw S3Error.INVALID_ARGUMENT.because(
                    "A request must be signed either in its Authorization header or in its query, not in both.");
        } else if (presigned) {
            return version4(request, SignatureV4Fields.ofQuery(query), Caller.IN_QUERY);
        } else if (presignedV2) {
            return SignatureV2.ofQuery(request, keys, clock.instant());
        } else if (authorization == null) {
            return Caller.ANONYMOUS;
        } else if (authorization.startsWith(SignatureV2.SCHEME + " ")) {
            return SignatureV2.ofHeader(authorization, request, keys, clock.instant());
        } else if (authorization.startsWith(SignatureV4.ALGORITHM + " ")) {
            return version4(request, SignatureV4Fields.ofHeader(authorization, request), Caller.IN_HEADER);
        }
        throw S3Error.INVALID_REQUEST.because("This kind of signature is not supported. Please use AWS4-HMAC-SHA256.");
    }

    static S3Exception mismatch(AccessKey key, String stringToSign) {
        return S3Error.SIGNATURE_DOES_NOT_MATCH
                .because("The signature does not match the one that the server computed. Check the secret key.")
                .detail("AWSAccessKeyId", key.id())
                .detail("StringToSign", stringToSign);
    }

    private Caller version4(S3Request request, SignatureV4Fields signatureFields, String authType) {
        AccessKey key = keys.require(signatureFields.keyId());
        SignatureLifetime.check(signatureFields, clock.instant());
        checkSignedHeaders(request, signatureFields);
        var signer = new SignatureV4(key.secret(), signatureFields.time().text(), signatureFields.scope());
        String payloadHash = signedPayloadHash(request, signatureFields);
        List<S3Request> interpretations =
                request.rawPath().contains("+") ? List.of(request, request.withPlusAsSpace()) : List.of(request);
        S3Exception mismatch = null;
        for (S3Request interpretation : interpretations) {
            for (String canonical : CanonicalRequest.candidates(
                    interpretation, signatureFields, payloadLine(request, signatureFields))) {
                String stringToSign = signer.stringToSign("", SignatureV4.sha256(canonical.getBytes(ISO_8859_1)));
                if (signer.verify(stringToSign, signatureFields.signature())) {
                    return new Caller(
                            key,
                            SignatureV4.ALGORITHM,
                            authType,
                            new ChunkSignatures(signer, signatureFields.signature()),
                            signatureFields.time().instant(),
                            payloadHash,
                            interpretation.equals(request) ? Caller.PlusInPath.LITERAL : Caller.PlusInPath.SPACE);
                } else if (mismatch == null) {
                    mismatch = mismatch(key, stringToSign)
                            .detail("CanonicalRequest", HeaderValues.fromHeader(redactCustomerKey(canonical)));
                }
            }
        }
        throw requireNonNull(mismatch);
    }

    /**
     * Rejects unsigned {@code host} and {@code x-amz-} headers. Otherwise anyone with a presigned PUT URL could add a
     * header that turns it into a copy of any object.
     */
    private static void checkSignedHeaders(S3Request request, SignatureV4Fields signatureFields) {
        List<String> unsigned = request.sentHeaders().keySet().stream()
                .filter(name -> name.equals("host") || (name.startsWith("x-amz-") && !name.equals(PAYLOAD_HASH)))
                .filter(name -> !signatureFields.signedHeaders().contains(name))
                .filter(name -> !S3Request.countsAsAbsent(
                        name,
                        String.join(",", requireNonNull(request.sentHeaders().get(name)))))
                .sorted()
                .toList();
        if (!unsigned.isEmpty()) {
            throw S3Error.ACCESS_DENIED
                    .because("The request has headers that must be signed and are not: " + String.join(", ", unsigned)
                            + ".")
                    .detail("HeadersNotSigned", String.join(", ", unsigned));
        }
    }

    /** The last line of the canonical request. */
    private static String payloadLine(S3Request request, SignatureV4Fields signatureFields) {
        return signsHashHeader(request, signatureFields)
                ? requireNonNull(request.header(PAYLOAD_HASH))
                : requireNonNullElse(request.query().get("X-Amz-Content-Sha256"), Caller.UNSIGNED_PAYLOAD);
    }

    private static boolean signsHashHeader(S3Request request, SignatureV4Fields signatureFields) {
        return request.sentHeaders().containsKey(PAYLOAD_HASH)
                && (signatureFields.lifetime() == null
                        || signatureFields.signedHeaders().contains(PAYLOAD_HASH));
    }

    /**
     * The payload hash that the signature covers. An unsigned header may add a check, but cannot replace a signed one.
     */
    private static String signedPayloadHash(S3Request request, SignatureV4Fields signatureFields) {
        if (signsHashHeader(request, signatureFields)) {
            return requireNonNull(request.header(PAYLOAD_HASH));
        } else if (signatureFields.lifetime() == null) {
            throw S3Error.INVALID_REQUEST.because("The header " + PAYLOAD_HASH + " is missing.");
        }
        String inQuery = request.query().parameters().stream()
                .filter(parameter -> parameter.getKey().equalsIgnoreCase(PAYLOAD_HASH))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Caller.UNSIGNED_PAYLOAD);
        if (!inQuery.equals(Caller.UNSIGNED_PAYLOAD) && !inQuery.equalsIgnoreCase(request.header(PAYLOAD_HASH))) {
            throw S3Error.ACCESS_DENIED
                    .because("The header " + PAYLOAD_HASH
                            + " is not signed, and differs from the value that is signed in the URL.")
                    .detail("HeadersNotSigned", PAYLOAD_HASH);
        }
        return inQuery;
    }

    /** Keeps an SSE-C key out of the text that an error quotes, because clients log their errors. */
    static String redactCustomerKey(String signedText) {
        return CUSTOMER_KEY.matcher(signedText).replaceAll("$1(hidden)");
    }
}
