package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.http.S3Request;

class SignatureV2Test {
    private static final AccessKey KEY = new AccessKey("id", "a secret key", "owner");
    private static final String DATE = "Thu, 01 Jan 1970 00:01:00 GMT";

    @ParameterizedTest
    @CsvSource({"store.test, /bucket/a%20b", "bucket.store.test, /a%20b"})
    void aSignedHeaderCoversTheBucketWhereverItIsNamed(String host, String path) throws GeneralSecurityException {
        String signature =
                sign("PUT\n\ntext/plain\n" + DATE + "\nx-amz-meta-a:1,2\n/bucket/a%20b?partNumber=1&uploadId=u");
        Map<String, List<String>> headers = Map.of(
                "host",
                List.of(host),
                "date",
                List.of(DATE),
                "content-type",
                List.of("text/plain"),
                "x-amz-meta-a",
                List.of("1", "2"),
                "authorization",
                List.of("AWS id:" + signature));
        assertThat(authenticate(path, "uploadId=u&partNumber=1", headers, 0).key())
                .isEqualTo(KEY);
        assertRefused(
                S3Error.SIGNATURE_DOES_NOT_MATCH, () -> authenticate(path, "uploadId=u&partNumber=2", headers, 0));
        assertRefused(
                S3Error.REQUEST_TIME_TOO_SKEWED, () -> authenticate(path, "uploadId=u&partNumber=1", headers, 1000));
    }

    @Test
    void aSignedUrlExpiresAndCannotBeTurnedToAnotherUse() throws GeneralSecurityException {
        String query = "AWSAccessKeyId=id&Expires=60&Signature=" + PercentCoding.encode(sign("PUT\n\n\n60\n/bucket/k"));
        assertThat(authenticate("/bucket/k", query, Map.of(), 60).key()).isEqualTo(KEY);
        assertRefused(S3Error.ACCESS_DENIED, () -> authenticate("/bucket/k", query, Map.of(), 61));
        for (String added : List.of("&legal-hold", "&x-amz-copy-source=bucket/secret", "&versionId=null")) {
            assertRefused(
                    S3Error.SIGNATURE_DOES_NOT_MATCH, () -> authenticate("/bucket/k", query + added, Map.of(), 0));
        }
    }

    private static String sign(String text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA1");
        mac.init(new SecretKeySpec(KEY.secret().getBytes(UTF_8), "HmacSHA1"));
        return Base64.getEncoder().encodeToString(mac.doFinal(text.getBytes(UTF_8)));
    }

    private static Caller authenticate(String path, String query, Map<String, List<String>> headers, long now) {
        return new Authenticator(AccessKeys.only(KEY), Clock.fixed(Instant.ofEpochSecond(now), ZoneOffset.UTC))
                .authenticate(new S3Request("PUT", path, query, headers, List.of("store.test")));
    }
}
