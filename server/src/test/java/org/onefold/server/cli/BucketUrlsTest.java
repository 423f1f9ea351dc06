package org.onefold.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

class BucketUrlsTest {
    private static final String URL = "http://127.0.0.1:1/bucket";
    private static final Map<String, String> KEYS =
            Map.of("ONEFOLD_PACKS_ACCESS_KEY", "key", "ONEFOLD_PACKS_SECRET_KEY", "hush");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://key:hush@127.0.0.1/bucket",
                "http://127.0.0.1/bucket?hush",
                "http://127.0.0.1/bucket/../hush",
                "http://127.0.0.1/ hush",
                "http://127.0.0.1:99999/hush",
                "http://127.0.0.1",
                "ftp://127.0.0.1/hush"
            })
    void aWrongUrlIsRefusedWithoutBeingQuoted(String url) {
        assertThatThrownBy(() -> bucketUrls(KEYS).packs(url))
                .isInstanceOf(ParameterException.class)
                .hasMessageStartingWith("--packs: a bucket's URL is")
                .hasMessageNotContaining("hush");
    }

    @Test
    void missingKeysAreNamed() {
        assertThatThrownBy(() -> bucketUrls(Map.of()).packs(URL)).hasMessageContaining("ONEFOLD_PACKS_SECRET_KEY");
        assertThatThrownBy(() ->
                        bucketUrls(Map.of("ONEFOLD_COPY_ACCESS_KEY", "key")).copy(URL, null))
                .hasMessageContaining("ONEFOLD_COPY_SECRET_KEY");
    }

    @Test
    void theCopyMayShareABucketButNotAFolder() {
        assertThat(bucketUrls(KEYS).copy(URL + "/b/", URL + "/a")).hasToString(URL + "/b");
        assertThatThrownBy(() -> bucketUrls(KEYS).copy(URL + "/", URL)).hasMessageContaining("the same bucket");
    }

    private static BucketUrls bucketUrls(Map<String, String> environment) {
        return new BucketUrls(new CommandLine(CommandLine.Model.CommandSpec.create()), environment, 1 << 30);
    }
}
