package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.services.s3.model.Tag;

class TagsIT extends SharedServer {
    @Test
    void tagsAreSetReplacedAndRemovedWithoutTouchingTheObject() {
        request("PUT", "k")
                .header("x-amz-tagging", "a=1&b%20c=%C3%A9&bare")
                .body("text")
                .send()
                .expect(200);
        assertThat(tags()).isEqualTo(Map.of("a", "1", "b c", "é", "bare", ""));
        assertThat(get("k").header("x-amz-tagging-count")).isEqualTo("3");

        S3.putObjectTagging(put -> put.bucket(bucket)
                .key("k")
                .tagging(set -> set.tagSet(Tag.builder().key("x").value("y").build())));
        assertThat(tags()).isEqualTo(Map.of("x", "y"));
        S3.deleteObjectTagging(delete -> delete.bucket(bucket).key("k"));
        assertThat(tags()).isEmpty();
        assertThat(get("k").text()).isEqualTo("text");
    }

    @ParameterizedTest
    @CsvSource({"a=1&a=2, InvalidTag", "=1, InvalidTag", "a&b&c&d&e&f&g&h&i&j&k, InvalidTag", "a=100%, InvalidArgument"
    })
    void badTagsAreRefused(String header, String code) {
        request("PUT", "k").header("x-amz-tagging", header).send().expect(400, code);
        assertThat(keys()).isEmpty();
    }

    private Map<String, String> tags() {
        return S3.getObjectTagging(get -> get.bucket(bucket).key("k")).tagSet().stream()
                .collect(Collectors.toMap(Tag::key, Tag::value));
    }
}
