package org.onefold.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.Threads;

class ObjectHeadersIT extends SharedServer {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "text/plain; charset=utf-8",
                "text/plain; charset=UTF-8",
                "text/plain;charset=UTF-8",
                "TEXT/HTML",
                "application/json",
                "text/plain;  charset=no-such",
                "text/plain; charset=\"",
                "application/x-www-form-urlencoded",
                "multipart/form-data; boundary=x"
            })
    void theContentTypeComesBackAsSent(String type) {
        request("PUT", "k").header("content-type", type).body("a=b").send().expect(200);
        assertThat(get("k").header("Content-Type")).isEqualTo(type);
        assertThat(get("k").text()).isEqualTo("a=b");
    }

    @Test
    void metadataComesBackInGetAndHeadUntilTheObjectIsReplaced() {
        Map<String, String> sent = Map.of(
                "cache-control",
                "No-Cache",
                "content-disposition",
                "inline; filename=\"a  b\"",
                "content-encoding",
                "GZIP",
                "content-language",
                "de",
                "expires",
                "0",
                "x-amz-meta-empty",
                "",
                "x-amz-meta-utf8",
                new String("é😀".getBytes(UTF_8), ISO_8859_1));
        RawRequest request = request("PUT", "k").body("text");
        sent.forEach(request::header);
        request.send().expect(200);
        assertThat(get("k").headers()).containsAllEntriesOf(sent);
        assertThat(request("HEAD", "k").send().headers())
                .containsAllEntriesOf(sent)
                .containsEntry("Content-Length", "4");

        put("k", "text");
        assertThat(get("k").headers())
                .doesNotContainKeys(sent.keySet().toArray(String[]::new))
                .containsEntry("Content-Type", "binary/octet-stream");
    }

    @Test
    void userMetadataHoldsTwoKibibytes() {
        request("PUT", "k").header("x-amz-meta-a", "v".repeat(2047)).send().expect(200);
        request("PUT", "k").header("x-amz-meta-a", "v".repeat(2048)).send().expect(400, "MetadataTooLarge");
    }

    @Test
    void aReadMayOverrideHeadersButNotBreakTheirLines() {
        put("k", "text");
        assertThat(request("GET", "k?response-content-type=a%2Fb&response-expires=never")
                        .send()
                        .headers())
                .containsEntry("Content-Type", "a/b")
                .containsEntry("Expires", "never");
        request("GET", "k?response-content-language=a%0D%0Ab").send().expect(400, "InvalidArgument");
    }

    @Test
    void anErrorCarriesNoneOfTheObjectsHeaders() {
        request("PUT", "k")
                .header("content-encoding", "gzip")
                .header("x-amz-meta-a", "b")
                .send()
                .expect(200);
        assertThat(request("GET", "k?response-expires=%0A").send().expect(400).headers())
                .doesNotContainKeys("Content-Encoding", "x-amz-meta-a", "ETag")
                .containsEntry("Content-Type", "application/xml");
    }

    @Test
    void aResponseIsNeverCompressed() {
        String text = "compressible ".repeat(10_000);
        request("PUT", "k")
                .header("content-type", "text/plain")
                .body(text)
                .send()
                .expect(200);
        RawResponse response =
                request("GET", "k").header("accept-encoding", "gzip").send();
        assertThat(response.text()).isEqualTo(text);
        assertThat(response.headers()).doesNotContainKey("Content-Encoding");
    }

    @Test
    void theEtagIsTheQuotedMd5InEveryReply() {
        assertThat(List.of(
                        put("k", "text").header("ETag"),
                        get("k").header("ETag"),
                        request("HEAD", "k").send().header("ETag"),
                        request("GET", "").send().one("ETag"),
                        request("GET", "?list-type=2").send().one("ETag"),
                        request("PUT", "copy")
                                .header("x-amz-copy-source", bucket + "/k")
                                .send()
                                .one("ETag")))
                .containsOnly(Hashes.etag("text".getBytes(UTF_8)));
    }

    @Test
    void lastModifiedIsInWholeSecondsAndNewEvenForKnownData() {
        put("k", "text");
        Instant first = S3.headObject(head -> head.bucket(bucket).key("k")).lastModified();
        assertThat(Instant.parse(request("GET", "").send().one("LastModified"))).isEqualTo(first);
        Threads.until("the next second", () -> Instant.now().isAfter(first.plusSeconds(1)));
        put("k", "text");
        assertThat(S3.headObject(head -> head.bucket(bucket).key("k")).lastModified())
                .isAfter(first);
    }
}
