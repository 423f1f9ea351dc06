package org.onefold.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.SigV4;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.EncodingType;
import software.amazon.awssdk.services.s3.model.ObjectIdentifier;
import software.amazon.awssdk.services.s3.model.S3Object;

class KeysIT extends SharedServer {
    private static final List<String> ODD_KEYS = List.of(
            "/lead",
            "lead",
            "a//b",
            "a/../b",
            "b",
            "a/./b",
            "a/",
            "a",
            "a/b",
            "a b+c",
            "a+b c",
            "100%",
            "%2F",
            "/",
            "x;y",
            "x",
            "x;y/z",
            "t~*",
            "back\\slash",
            "?#&=",
            " ",
            "..",
            ".",
            "<'\">",
            "line\nbreak",
            "return\r",
            "\u0001",
            "\u007F",
            "\uFFFD",
            "😀",
            "é".repeat(512));

    @Test
    void eachOddKeyIsItsOwnObject() {
        ODD_KEYS.forEach(key -> S3.putObject(put -> put.bucket(bucket).key(key), RequestBody.fromString(key)));
        for (String key : ODD_KEYS) {
            assertThat(get(key).text()).isEqualTo(key);
        }
        assertThat(S3.listObjectsV2(list -> list.bucket(bucket).encodingType(EncodingType.URL))
                        .contents())
                .extracting(S3Object::key)
                .containsExactlyInAnyOrderElementsOf(ODD_KEYS);
    }

    @Test
    void oddKeysCanBeUploadedInPartsAndCopied() {
        for (String key : ODD_KEYS) {
            RawUpload upload = startUpload(key);
            upload.complete(upload.put(1, key.getBytes(UTF_8))).send().expect(200);
            S3.copyObject(copy -> copy.sourceBucket(bucket)
                    .sourceKey(key)
                    .destinationBucket(bucket)
                    .destinationKey("copy"));
            assertThat(get("copy").text()).isEqualTo(key);
        }
    }

    @Test
    void oddKeysCanBeDeletedTogether() {
        List<String> keys =
                Stream.concat(ODD_KEYS.stream(), Stream.of("\uFFFE", "\uFFFF")).toList();
        keys.forEach(key -> put(key, ""));
        S3.deleteObjects(request -> request.bucket(bucket)
                .delete(delete -> delete.quiet(true)
                        .objects(keys.stream()
                                .map(key -> ObjectIdentifier.builder().key(key).build())
                                .toList())));
        assertThat(keys()).isEmpty();
    }

    @Test
    void aKeyOfMoreThan1024BytesIsRefused() {
        request("PUT", SigV4.escape("é".repeat(512) + "x")).send().expect(400, "KeyTooLongError");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%zz", "100%", "%C3", "%FF%FE", "%ED%A0%80", "%u0041", "k?prefix=%zz", "a%00b", "../../x"})
    void aTargetThatCannotBeDecodedIsRefused(String target) {
        request("PUT", target).send().expect(400, "InvalidURI");
        assertThat(keys()).isEmpty();
    }
}
