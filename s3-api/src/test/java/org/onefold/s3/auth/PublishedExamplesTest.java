package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.S3Request;

/** The worked examples of Signature Version 4 in S3's API reference. */
class PublishedExamplesTest {
    private static final AccessKey KEY =
            new AccessKey("AKIAIOSFODNN7EXAMPLE", "wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY", "owner");
    private static final String CREDENTIAL = KEY.id() + "/20130524/us-east-1/s3/aws4_request";
    private static final Instant TIME = Instant.parse("2013-05-24T00:00:00Z");
    private static final String EMPTY = SignatureV4.sha256(new byte[0]);
    private static final String HOST = "examplebucket.s3.amazonaws.com";

    @ParameterizedTest
    @CsvSource({
        "lifecycle, fea454ca298b7da1c68078a5d1bdbfbbe0d65c699e0f91ac7a200a0136783543",
        "max-keys=2&prefix=J, 34b48302e7b5fa45bde8084f4b7868a86f0a534bc59db6670ed5711ef69dc6f7"
    })
    void aRequestWithAQueryIsAccepted(String query, String signature) {
        assertThat(authenticate(signed("GET", "/", query, EMPTY, Map.of(), signature), 0)
                        .key())
                .isEqualTo(KEY);
    }

    @Test
    void aRangedGetIsValidForFifteenMinutes() {
        S3Request request = signed(
                "GET",
                "/test.txt",
                "",
                EMPTY,
                Map.of("range", "bytes=0-9"),
                "f0e8bdb87c964420e857bd35b5d6ed310bd44f0170aba48dd91039c6036bdb41");
        assertThat(authenticate(request, 900).key()).isEqualTo(KEY);
        assertRefused(S3Error.REQUEST_TIME_TOO_SKEWED, () -> authenticate(request, 901));
    }

    @Test
    void aPutWhosePathIsEscapedForSigning() {
        S3Request request = signed(
                "PUT",
                "/test$file.text",
                "",
                SignatureV4.sha256("Welcome to Amazon S3.".getBytes(US_ASCII)),
                Map.of("date", "Fri, 24 May 2013 00:00:00 GMT", "x-amz-storage-class", "REDUCED_REDUNDANCY"),
                "98ad721746da40c64f1a55b78f14c238d841ea1380cd77a1b5971af0ece108bd");
        assertThat(authenticate(request, 0).key()).isEqualTo(KEY);
    }

    @Test
    void aPresignedUrlIsValidUntilItExpires() {
        var request = new S3Request(
                "GET",
                "/test.txt",
                "X-Amz-Algorithm=AWS4-HMAC-SHA256&X-Amz-Credential=" + CREDENTIAL
                        + "&X-Amz-Date=20130524T000000Z&X-Amz-Expires=86400"
                        + "&X-Amz-SignedHeaders=host&X-Amz-Signature=aeeed9bbccd4d02ee5c0109b86d86835f995330da4c265957d157751f604d404",
                Map.of("host", List.of(HOST)),
                List.of());
        assertThat(authenticate(request, 86_400).key()).isEqualTo(KEY);
        assertRefused(S3Error.ACCESS_DENIED, () -> authenticate(request, 86_401));
    }

    @Test
    void chunkSignaturesChainFromTheRequestSignature() {
        S3Request request = signed(
                "PUT",
                "/examplebucket/chunkObject.txt",
                "",
                "STREAMING-AWS4-HMAC-SHA256-PAYLOAD",
                Map.of(
                        "host",
                        "s3.amazonaws.com",
                        "content-encoding",
                        "aws-chunked",
                        "content-length",
                        "66824",
                        "x-amz-decoded-content-length",
                        "66560",
                        "x-amz-storage-class",
                        "REDUCED_REDUNDANCY"),
                "4f232c4386841ef735655705268965c44a0e4690baa4adea153f7db9fa80a0a9");
        ChunkSignatures chunks = authenticate(request, 0).chunkSignatures();
        String second = "0055627c9e194cb4542bae2aa5492e3c1575bbb81b612b7d234b86a503ef5497";
        assertRefused(S3Error.SIGNATURE_DOES_NOT_MATCH, () -> chunks.checkChunk(sha256OfLetters(1024), second));
        chunks.checkChunk(sha256OfLetters(65_536), "ad80c730a21e5b8d04586a2213dd63b9a0e99e0e2307b0ade35a65485a288648");
        chunks.checkChunk(sha256OfLetters(1024), second);
        chunks.checkChunk(sha256OfLetters(0), "b6c6ea8a5354eaf15b3cb7646744f4275b71ea724fed81ceb9323e279d449df9");
    }

    private static byte[] sha256OfLetters(int count) {
        return ChecksumAlgorithm.SHA256.of("a".repeat(count).getBytes(US_ASCII));
    }

    private static S3Request signed(
            String method, String path, String query, String payloadHash, Map<String, String> more, String signature) {
        Map<String, List<String>> headers = new TreeMap<>(Map.of(
                "host",
                List.of(HOST),
                "x-amz-content-sha256",
                List.of(payloadHash),
                "x-amz-date",
                List.of("20130524T000000Z")));
        more.forEach((name, value) -> headers.put(name, List.of(value)));
        headers.put(
                "authorization",
                List.of("AWS4-HMAC-SHA256 Credential=%s,SignedHeaders=%s,Signature=%s"
                        .formatted(CREDENTIAL, String.join(";", headers.keySet()), signature)));
        return new S3Request(method, path, query, headers, List.of());
    }

    private static Caller authenticate(S3Request request, long secondsLater) {
        return new Authenticator(AccessKeys.only(KEY), Clock.fixed(TIME.plusSeconds(secondsLater), ZoneOffset.UTC))
                .authenticate(request);
    }
}
