package org.onefold.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.Sdk;

class CopiesIT extends SharedServer {
    private static final String REDIRECT = "x-amz-website-redirect-location";

    @BeforeEach
    void putTheSource() {
        request("PUT", "source")
                .header("content-type", "a/b")
                .header("x-amz-meta-time", "1")
                .header("x-amz-tagging", "t=1")
                .header(REDIRECT, "/old")
                .body("text")
                .send()
                .expect(200);
    }

    @Test
    void aCopyKeepsMetadataAndTagsAndOutlivesItsSource() {
        copyTo("copy").header("x-amz-meta-time", "ignored").send().expect(200);
        request("DELETE", "source").send().expect(204);
        assertThat(get("copy").text()).isEqualTo("text");
        assertThat(get("copy").headers())
                .containsAllEntriesOf(
                        Map.of("Content-Type", "a/b", "x-amz-meta-time", "1", "x-amz-tagging-count", "1"));
    }

    @Test
    void aCopyOntoItselfReplacesTheMetadataAndKeepsTheData() {
        copyTo("source").send().expect(400, "InvalidRequest");
        copyTo("source")
                .header("x-amz-metadata-directive", "REPLACE")
                .header("x-amz-meta-time", "2")
                .send()
                .expect(200);
        assertThat(get("source").text()).isEqualTo("text");
        assertThat(get("source").headers())
                .containsEntry("x-amz-meta-time", "2")
                .containsEntry("x-amz-tagging-count", "1");
        assertThat(SERVER.admin()
                        .json("/api/v1/buckets/" + bucket)
                        .get("uniqueBytes")
                        .asLong())
                .isEqualTo(4);
    }

    @Test
    void aRedirectComesFromTheRequestAndNeverFromTheSource() {
        copyTo("copy").send().expect(200);
        assertThat(get("copy").headers()).doesNotContainKey(REDIRECT);
        copyTo("source").header(REDIRECT, "/new").send().expect(200);
        assertThat(get("source").headers()).containsEntry(REDIRECT, "/new").containsEntry("x-amz-meta-time", "1");
    }

    @Test
    void aCopyComputesTheChecksumThatItIsAskedFor() {
        assertThat(copyTo("copy")
                        .header("x-amz-checksum-algorithm", "SHA256")
                        .send()
                        .one("ChecksumSHA256"))
                .isEqualTo(Sdk.checksum("SHA256", "text".getBytes(UTF_8)));
    }

    @ParameterizedTest
    @CsvSource({
        "x-amz-copy-source-if-match, other, 412, PreconditionFailed",
        "x-amz-copy-source-if-none-match, *, 412, PreconditionFailed",
        "x-amz-metadata-directive, MERGE, 400, InvalidArgument",
        "x-amz-copy-source, BUCKET, 400, InvalidArgument",
        "x-amz-copy-source, BUCKET/100%, 400, InvalidArgument",
        "x-amz-copy-source, //source, 400, InvalidArgument",
        "x-amz-copy-source-range, bytes=0-1, 400, InvalidArgument",
        "x-amz-copy-source, BUCKET/absent, 404, NoSuchKey",
        "x-amz-copy-source, absent/source, 404, NoSuchBucket"
    })
    void aRefusedCopyMakesNothing(String header, String value, int status, String code) {
        copyTo("copy").header(header, value.replace("BUCKET", bucket)).send().expect(status, code);
        assertThat(keys()).containsExactly("source");
    }

    @Test
    void partsAreCopiedFromRanges() {
        byte[] source = Generated.bytes(3, MIN_PART_BYTES + 100);
        put("large", source);
        RawUpload upload = startUpload("copy");
        RawRequest first = upload.part(1).header("x-amz-copy-source", bucket + "/large");
        first.header("x-amz-copy-source-range", "bytes=0-" + source.length)
                .send()
                .expect(416, "InvalidRange");
        String head = first.header("x-amz-copy-source-range", "bytes=7-" + (source.length - 1))
                .send()
                .one("ETag");
        String tail = upload.part(2)
                .header("x-amz-copy-source", bucket + "/source")
                .send()
                .one("ETag");
        upload.complete(RawUpload.named(1, head), RawUpload.named(2, tail))
                .send()
                .expect(200);

        List<byte[]> parts = List.of(Arrays.copyOfRange(source, 7, source.length), "text".getBytes(UTF_8));
        assertThat(get("copy").body()).isEqualTo(Hashes.join(parts));
        assertThat(get("copy").header("ETag")).isEqualTo(Hashes.multipartEtag(parts));
    }

    private RawRequest copyTo(String key) {
        return request("PUT", key).header("x-amz-copy-source", "/" + bucket + "/source");
    }
}
