package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.Chunking;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.Sdk;

class BrokenUploadsIT extends SharedServer {
    private static final byte[] PAYLOAD = Generated.bytes(2, 20_000);

    @BeforeEach
    void putTheOldObject() {
        put("k", "old");
    }

    @AfterEach
    void theOldObjectStays() {
        assertThat(get("k").text()).isEqualTo("old");
    }

    @Test
    void fewerBytesThanDeclaredPublishNothing() {
        RequestBytes signed = request("PUT", "k").streamed(100).sign();
        hangUpAfter(signed.head() + "short").expect(400, "IncompleteBody");
    }

    @ParameterizedTest
    @EnumSource
    void aBodyWithoutItsFinalChunkPublishesNothing(Chunking form) {
        RawRequest request = request("PUT", "k").chunked(form, PAYLOAD);
        int end = request.sign().body().lastIndexOf("\r\n0") + 2;
        RequestBytes brokenOff = request.sign();
        hangUpAfter(brokenOff.head() + brokenOff.body().substring(0, end)).expect(400, "IncompleteBody");
        RequestBytes wholeForHttp = request.header("content-length", end).sign();
        wholeForHttp.withBody(wholeForHttp.body().substring(0, end)).send().expect(400, "IncompleteBody");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3\r\nnew\r\n", "3\r\nnew\r\nzz\r\n", "3\r\nnewer\r\n0\r\n\r\n"})
    void brokenHttpChunksPublishNothing(String body) {
        RequestBytes signed = request("PUT", "k")
                .streamed(0)
                .without("content-length")
                .header("transfer-encoding", "chunked")
                .sign();
        hangUpAfter(signed.head() + body).expect(400, "IncompleteBody");
    }

    @Test
    void aBodyOtherThanTheSignedOneIsRefused() {
        request("PUT", "k").body("new").sign().withBody("bad").send().expect(400, "XAmzContentSHA256Mismatch");
    }

    @Test
    void aWrongOrMalformedMd5IsRefused() {
        request("PUT", "k")
                .body("new")
                .header("content-md5", Sdk.checksum("MD5", PAYLOAD))
                .send()
                .expect(400, "BadDigest");
        request("PUT", "k").body("new").header("content-md5", "nonsense").send().expect(400, "InvalidDigest");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CRC32",
                "CRC32C",
                "CRC64NVME",
                "SHA1",
                "SHA256",
                "SHA512",
                "MD5",
                "XXHASH64",
                "XXHASH3",
                "XXHASH128"
            })
    void aWrongChecksumIsRefusedAsHeaderAndAsTrailer(String algorithm) {
        String name = "x-amz-checksum-" + algorithm.toLowerCase(Locale.ROOT);
        String wrong = Sdk.checksum(algorithm, new byte[1]);
        request("PUT", "k").body(PAYLOAD).header(name, wrong).send().expect(400, "BadDigest");
        for (Chunking form : List.of(Chunking.SIGNED_WITH_TRAILER, Chunking.UNSIGNED_WITH_TRAILER)) {
            request("PUT", "k").chunked(form, PAYLOAD, name, wrong).send().expect(400, "BadDigest");
        }
    }

    @Test
    void anUploadNeedsALengthOfAtMostFiveGibibytes() {
        request("PUT", "k").without("content-length").send().expect(411, "MissingContentLength");
        request("PUT", "k")
                .streamed((5L << 30) + 1)
                .header("expect", "100-continue")
                .send()
                .expect(400, "EntityTooLarge");
    }

    @ParameterizedTest
    @ValueSource(strings = {"annotation", "torrent", "renameObject", "inventedNextYear"})
    void anUnsupportedOperationIsNeverTreatedAsAPutOrADelete(String subresource) {
        request("PUT", "k?" + subresource).body("<Retention/>").send().expect(501, "NotImplemented");
        request("DELETE", "k?" + subresource).send().expect(501, "NotImplemented");
    }

    @ParameterizedTest
    @CsvSource({"x-amz-server-side-encryption, aws:kms", "x-amz-write-offset-bytes, 3"})
    void anUnsupportedGuaranteeIsRefused(String header, String value) {
        request("PUT", "k").body("new").header(header, value).send().expect(501, "NotImplemented");
    }

    private static RawResponse hangUpAfter(String bytes) {
        try (RawConnection connection = SERVER.connect()) {
            return connection.write(bytes).shutdownOutput().read();
        }
    }
}
