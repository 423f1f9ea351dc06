package org.onefold.s3.auth;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.onefold.s3.error.S3Error;

/** Checks that a signature is within its period of validity. */
final class SignatureLifetime {
    static final Duration MAX_SKEW = Duration.ofMinutes(15);

    private SignatureLifetime() {}

    static void checkSkew(Instant signed, Instant now) {
        if (Duration.between(signed, now).abs().compareTo(MAX_SKEW) > 0) {
            throw S3Error.REQUEST_TIME_TOO_SKEWED
                    .because("The client's clock and the server's differ by more than 15 minutes.")
                    .detail("RequestTime", signed)
                    .detail("ServerTime", now.truncatedTo(ChronoUnit.SECONDS));
        }
    }

    static void checkExpiry(Instant expires, Instant now) {
        if (now.isAfter(expires)) {
            throw S3Error.ACCESS_DENIED
                    .because("Request has expired")
                    .detail("Expires", expires)
                    .detail("ServerTime", now.truncatedTo(ChronoUnit.SECONDS));
        }
    }

    static void check(SignatureV4Fields signatureFields, Instant now) {
        Duration lifetime = signatureFields.lifetime();
        if (lifetime == null) {
            checkSkew(signatureFields.time().instant(), now);
        } else if (signatureFields.time().instant().isAfter(now.plus(MAX_SKEW))) {
            throw S3Error.ACCESS_DENIED
                    .because("Request is not valid yet")
                    .detail("ServerTime", now.truncatedTo(ChronoUnit.SECONDS));
        } else {
            checkExpiry(signatureFields.time().instant().plus(lifetime), now);
        }
    }
}
