package org.onefold.s3.payload;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.s3.error.S3Error;

class ChunkedBodyTest {
    private static final String CHUNKS = "3\r\na\r\n\r\nA\r\n0123456789\r\n0\r\n";

    @ParameterizedTest
    @ValueSource(strings = {"name:value\r\n\r\n", "Name: value\n\r\n\r\n", "\r\nname:value\r\n"})
    void thePayloadIsSeparatedFromTheTrailer(String trailer) throws IOException {
        try (ChunkedBody body = unsigned(CHUNKS + trailer)) {
            assertThat(body.readAllBytes()).asString(US_ASCII).isEqualTo("a\r\n0123456789");
            assertThat(body.trailer()).isEqualTo(Map.of("name", "value"));
        }
    }

    @Test
    void aBodyCutAnywhereIsIncomplete() {
        for (int length = 0; length < CHUNKS.length(); length++) {
            assertRefused(S3Error.INCOMPLETE_BODY, unsigned(CHUNKS.substring(0, length))::readAllBytes);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2\r\nabc\r\n0\r\n", "9\r\nabc\r\n0\r\n", "-1\r\n0\r\n", "\r\n0\r\n", "ffffffffffffffff\r\n0\r\n"
            })
    void aWrongSizeIsRefused(String framed) {
        assertRefused(S3Error.INCOMPLETE_BODY, unsigned(framed)::readAllBytes);
    }

    @Test
    void aTrailerHoldsAFewShortFields() {
        assertRefused(S3Error.MALFORMED_TRAILER, unsigned(CHUNKS + "3\r\nabc\r\n")::readAllBytes);
        assertRefused(S3Error.MALFORMED_TRAILER, unsigned(CHUNKS + "a:b\r\n".repeat(100))::readAllBytes);
        assertRefused(S3Error.INCOMPLETE_BODY, unsigned(CHUNKS + "a:" + "b".repeat(2000) + "\r\n")::readAllBytes);
    }

    private static ChunkedBody unsigned(String framed) {
        return new ChunkedBody(new ByteArrayInputStream(framed.getBytes(US_ASCII)), Framing.UNSIGNED_CHUNKS, null);
    }
}
