package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.http.WireValues;

/** Checks a request's signature, for any region. It reads none of the body. Thread-safe. */
public final class Authenticator {
    private static final Duration MOST_SKEW = Duration.ofMinutes(15);
    private static final String PAYLOAD_HASH = "x-amz-content-sha256";

    private final AccessKeys keys;
    private final Clock clock;

    public Authenticator(AccessKeys keys, Clock clock) {
        this.keys = keys;
        this.clock = clock;
    }

    public Caller authenticate(S3Request request) {
        SignatureClaim claim = claim(request);
        AccessKey key = keys.find(claim.keyId())
                .orElseThrow(() -> S3Error.INVALID_ACCESS_KEY_ID.because("This store has no such access key."));
        checkTime(claim);
        checkCoverage(request, claim);
        var signer = new Signer(key.secret(), claim.timestamp(), claim.scope());
        S3Exception mismatch = null;
        for (String canonical : CanonicalRequest.candidates(request, claim, payloadHash(request, claim))) {
            String stringToSign = signer.stringToSign("", Signer.sha256(canonical.getBytes(ISO_8859_1)));
            if (signer.signed(stringToSign, claim.signature())) {
                return new Caller(key, new ChunkSignatures(signer, claim.signature()));
            } else if (mismatch == null) {
                mismatch = S3Error.SIGNATURE_DOES_NOT_MATCH
                        .because("The signature is not the one that the server computed. Check the secret key.")
                        .detail("AWSAccessKeyId", key.id())
                        .detail("StringToSign", stringToSign)
                        .detail("CanonicalRequest", WireValues.fromHeader(canonical));
            }
        }
        throw requireNonNull(mismatch);
    }

    private static SignatureClaim claim(S3Request request) {
        String authorization = request.header("authorization");
        boolean presigned =
                request.query().has("X-Amz-Algorithm") || request.query().has("X-Amz-Signature");
        if (authorization != null && presigned) {
            throw S3Error.INVALID_ARGUMENT.because("A request is signed in its header or in its query, not in both.");
        } else if (presigned) {
            return SignatureClaim.ofQuery(request.query());
        } else if (authorization == null && !request.query().has("AWSAccessKeyId")) {
            throw S3Error.ACCESS_DENIED.because("The request is not signed.");
        } else if (authorization == null || !authorization.startsWith(Signer.ALGORITHM + " ")) {
            throw S3Error.INVALID_REQUEST.because(
                    "This kind of signature is not supported. Please use AWS4-HMAC-SHA256.");
        }
        return SignatureClaim.ofHeader(authorization, request);
    }

    private void checkTime(SignatureClaim claim) {
        Instant now = clock.instant();
        Duration age = Duration.between(claim.time(), now);
        Duration lifetime = claim.lifetime();
        if (lifetime == null && age.abs().compareTo(MOST_SKEW) > 0) {
            throw S3Error.REQUEST_TIME_TOO_SKEWED
                    .because("The client's clock and the server's differ by more than 15 minutes.")
                    .detail("RequestTime", claim.timestamp())
                    .detail("ServerTime", now.truncatedTo(ChronoUnit.SECONDS));
        } else if (lifetime != null
                && (age.compareTo(lifetime) > 0 || age.negated().compareTo(MOST_SKEW) > 0)) {
            throw S3Error.ACCESS_DENIED
                    .because(age.isNegative() ? "Request is not valid yet" : "Request has expired")
                    .detail("Expires", claim.time().plus(lifetime))
                    .detail("ServerTime", now.truncatedTo(ChronoUnit.SECONDS));
        }
    }

    /** Else whoever holds a presigned PUT could turn it into a copy of any object. */
    private static void checkCoverage(S3Request request, SignatureClaim claim) {
        List<String> unsigned = request.sentHeaders().keySet().stream()
                .filter(name -> name.equals("host") || (name.startsWith("x-amz-") && !name.equals(PAYLOAD_HASH)))
                .filter(name -> !claim.signedHeaders().contains(name))
                .sorted()
                .toList();
        if (!unsigned.isEmpty()) {
            throw S3Error.ACCESS_DENIED
                    .because("The request has headers that must be signed and are not: " + String.join(", ", unsigned)
                            + ".")
                    .detail("HeadersNotSigned", String.join(", ", unsigned));
        }
    }

    private static String payloadHash(S3Request request, SignatureClaim claim) {
        String hash = request.header(PAYLOAD_HASH);
        if (claim.lifetime() != null && (hash == null || !claim.signedHeaders().contains(PAYLOAD_HASH))) {
            return requireNonNullElse(request.query().get("X-Amz-Content-Sha256"), "UNSIGNED-PAYLOAD");
        } else if (hash == null) {
            throw S3Error.INVALID_REQUEST.because("The header " + PAYLOAD_HASH + " is missing.");
        }
        return hash;
    }
}
