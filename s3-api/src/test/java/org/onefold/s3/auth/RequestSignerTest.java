package org.onefold.s3.auth;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RequestSignerTest {
    @Test
    void expectIsSentButNotSigned() {
        Map<String, String> headers = RequestSigner.sign(
                new AccessKey("key", "secret", "owner"),
                Instant.now(),
                "PUT",
                "/bucket/k",
                "",
                Map.of("host", "store.test", "expect", "100-continue"),
                "UNSIGNED-PAYLOAD");

        assertThat(headers).containsEntry("expect", "100-continue");
        assertThat(headers.get("authorization")).contains("SignedHeaders=host;x-amz-content-sha256;x-amz-date,");
    }
}
