package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.Chunking;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.SigV4;

class ChunkedBodiesIT extends SharedServer {
    private static final byte[] PAYLOAD = Generated.bytes(1, 20_000);

    @ParameterizedTest
    @EnumSource
    void onlyThePayloadIsStored(Chunking form) {
        for (byte[] payload : List.of(PAYLOAD, new byte[0])) {
            request("PUT", "k").chunked(form, payload).send().expect(200);
            assertThat(get("k").body()).isEqualTo(payload);
            assertThat(get("k").headers())
                    .doesNotContainKey("Content-Encoding")
                    .containsEntry("ETag", Hashes.etag(payload));
        }
    }

    @ParameterizedTest
    @EnumSource
    void chunksMayTravelWithinHttpChunks(Chunking form) {
        RequestBytes signed = request("PUT", "k")
                .chunked(form, PAYLOAD)
                .without("content-length")
                .header("transfer-encoding", "chunked")
                .sign();
        signed.withBody(Integer.toHexString(signed.body().length()) + "\r\n" + signed.body() + "\r\n0\r\n\r\n")
                .send()
                .expect(200);
        assertThat(get("k").body()).isEqualTo(PAYLOAD);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip,aws-chunked", "aws-chunked, gzip"})
    void otherEncodingsComeBack(String encodings) {
        request("PUT", "k")
                .chunked(Chunking.SIGNED, PAYLOAD)
                .header("content-encoding", encodings)
                .send()
                .expect(200);
        assertThat(get("k").header("Content-Encoding")).isEqualTo("gzip");
    }

    @ParameterizedTest
    @CsvSource({"SIGNED, 4", "SIGNED_WITH_TRAILER, 5"})
    void everySignatureIsChecked(Chunking form, int signatures) {
        RequestBytes signed = request("PUT", "k").chunked(form, PAYLOAD).sign();
        List<Integer> places = Pattern.compile("-signature[=:]")
                .matcher(signed.body())
                .results()
                .map(MatchResult::end)
                .toList();
        assertThat(places).hasSize(signatures);
        places.forEach(place -> changeByte(signed, place).send().expect(403, "SignatureDoesNotMatch"));
        assertThat(keys()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "SIGNED, 403, SignatureDoesNotMatch",
        "SIGNED_WITH_TRAILER, 403, SignatureDoesNotMatch",
        "UNSIGNED_WITH_TRAILER, 400, BadDigest"
    })
    void aChangedByteIsNoticed(Chunking form, int status, String code) {
        changeByte(request("PUT", "k").chunked(form, PAYLOAD).sign(), 10_000)
                .send()
                .expect(status, code);
        assertThat(keys()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {19_999, 20_001})
    void theDeclaredLengthMustBeThePayloads(int declared) {
        request("PUT", "k")
                .chunked(Chunking.SIGNED, PAYLOAD)
                .header("x-amz-decoded-content-length", declared)
                .send()
                .expect(400, "IncompleteBody");
        assertThat(keys()).isEmpty();
    }

    @Test
    void anAnnouncedTrailerMustCome() {
        request("PUT", "k")
                .chunked(Chunking.SIGNED, PAYLOAD)
                .header("x-amz-trailer", "x-amz-checksum-crc32")
                .send()
                .expect(400, "MalformedTrailerError");
    }

    @Test
    void oneChunkMayBeLargerThanTheHeap() throws Exception {
        Generated content = Generated.repeating(1, 300 << 20);
        MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
        content.writeTo(
                new java.security.DigestOutputStream(OutputStream.nullOutputStream(), sha256), 0, content.length());
        SigV4 signer = SigV4.root();
        String opening = Long.toHexString(content.length()) + ";chunk-signature=%s\r\n";
        String closing = "\r\n0;chunk-signature=%s\r\n\r\n";
        RequestBytes signed = request("PUT", "k")
                .signedBy(signer)
                .streamed(content.length()
                        + (opening + closing).replace("%s", "0".repeat(64)).length())
                .header("x-amz-content-sha256", Chunking.SIGNED.payloadHash())
                .header("x-amz-decoded-content-length", content.length())
                .sign();
        String first = signer.ofChunk(signed.signature(), HexFormat.of().formatHex(sha256.digest()));
        try (RawConnection connection = SERVER.connect()) {
            connection
                    .write(signed.head() + opening.replace("%s", first))
                    .write(content, 0, content.length())
                    .write(closing.replace("%s", signer.ofChunk(first, Hashes.sha256(new byte[0]))))
                    .read()
                    .expect(200);
        }
        content.verify(S3.getObject(get -> get.bucket(bucket).key("k")), 0);
    }

    private static RequestBytes changeByte(RequestBytes signed, int place) {
        var body = new StringBuilder(signed.body());
        body.setCharAt(place, body.charAt(place) == '0' ? '1' : '0');
        return signed.withBody(body.toString());
    }
}
