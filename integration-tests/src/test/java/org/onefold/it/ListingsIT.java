package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.RawResponse;
import software.amazon.awssdk.services.s3.model.MultipartUpload;
import software.amazon.awssdk.services.s3.model.S3Object;

class ListingsIT extends SharedServer {
    @Test
    void keysAreOrderedByTheirUnsignedUtf8Bytes() {
        String stem = "p".repeat(600);
        List<String> ordered = List.of(
                "dir-2/x", "dir/x", stem, stem + "a", stem + "b", stem + "é", "z", "é", "\uE000", "\uD800\uDC00");
        ordered.stream().sorted(Comparator.reverseOrder()).forEach(key -> put(key, ""));
        assertThat(keys()).isEqualTo(ordered);
        assertThat(S3.listObjectsV2Paginator(list -> list.bucket(bucket).maxKeys(1)).contents().stream()
                        .map(S3Object::key))
                .containsExactlyElementsOf(ordered);
    }

    @Test
    void pagesOfOneNameEachPrefixOnceAndEndWithTheLast() {
        List.of("a/1", "a/2", "b", "c/1", "c/d/2").forEach(key -> put(key, ""));
        assertThat(S3
                        .listObjectsV2Paginator(
                                list -> list.bucket(bucket).delimiter("/").maxKeys(1))
                        .stream()
                        .map(page -> page.contents().isEmpty()
                                ? page.commonPrefixes().get(0).prefix()
                                : page.contents().get(0).key()))
                .containsExactly("a/", "b", "c/");
        assertThat(request("GET", "?delimiter=%2F&max-keys=1").send().one("NextMarker"))
                .isEqualTo("a/");
        assertThat(request("GET", "?delimiter=%2F&max-keys=1&marker=a%2F")
                        .send()
                        .one("NextMarker"))
                .isEqualTo("b");
        assertThat(request("GET", "?delimiter=%2F&max-keys=1&marker=b").send().one("IsTruncated"))
                .isEqualTo("false");
    }

    @Test
    void urlEncodingCoversEveryFieldThatHoldsAKey() {
        List.of("+\u0001 a", "+\u0001 b+c").forEach(key -> put(key, ""));
        RawResponse page = request("GET", "?list-type=2&encoding-type=url&prefix=%2B%01&delimiter=%2B&start-after=%2B")
                .send();
        assertThat(page.one("Key")).isEqualTo("%2B%01%20a");
        assertThat(page.all("Prefix")).containsExactly("%2B%01", "%2B%01%20b%2B");
        assertThat(List.of(page.one("Delimiter"), page.one("StartAfter"))).containsOnly("%2B");
        assertThat(page.one("KeyCount")).isEqualTo("2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max-keys=-1",
                "max-keys=many",
                "encoding-type=rot13",
                "list-type=3",
                "list-type=2&continuation-token=AAAAAAAAAA",
                "list-type=2&continuation-token=A"
            })
    void aBadParameterIsRefused(String query) {
        request("GET", "?" + query).send().expect(400, "InvalidArgument");
    }

    @Test
    void pagesOfUploadsNameEachOnce() {
        List<String> ids = Stream.of("a", "a", "a", "b/1")
                .map(key -> startUpload(key).id())
                .toList();
        assertThat(S3.listMultipartUploadsPaginator(list -> list.bucket(bucket).maxUploads(1)).uploads().stream()
                        .map(MultipartUpload::uploadId))
                .containsExactlyInAnyOrderElementsOf(ids)
                .endsWith(ids.get(3));
        assertThat(request("GET", "?uploads&delimiter=%2F&key-marker=a").send().all("Prefix"))
                .containsExactly("", "b/");
    }
}
