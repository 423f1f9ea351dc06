package org.onefold.server.log;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.LoggingEvent;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onefold.s3.FinishedRequest;
import org.slf4j.LoggerFactory;

class LogLayoutTest {
    private static final String HOSTILE = "a\r\n2030-01-01 ERROR forged \u001b[2J \u0085\u2028\u202e \"é\\";
    private static final String ONE_SAFE_LINE = "[^\\p{Cc}\u2028\u202e]*\n";

    @Test
    void textKeepsAMessageAndItsTraceOnOneLine() {
        assertThat(layOut(LogFormat.TEXT, HOSTILE))
                .matches(ONE_SAFE_LINE)
                .startsWith("1970-01-01T00:00:00.000Z ERROR [0123] a\\u000d\\n2030-01-01 ERROR forged \\u001b[2J")
                .contains(
                        "IllegalStateException: outer", "at org.onefold.server.log.", "Caused by: java.io.IOException");
    }

    @Test
    void jsonGivesTheMessageBackAsItWas() throws IOException {
        String line = layOut(LogFormat.JSON, HOSTILE);
        assertThat(line).matches(ONE_SAFE_LINE);
        JsonNode json = new ObjectMapper().readTree(line);
        assertThat(Stream.of("time", "level", "requestId", "message")
                        .map(name -> json.path(name).asText()))
                .containsExactly("1970-01-01T00:00:00.000Z", "ERROR", "0123", HOSTILE);
        assertThat(json.get("exception").asText()).contains("\nCaused by: java.io.IOException: " + HOSTILE);
    }

    @Test
    void aHugeMessageIsCut() {
        assertThat(layOut(LogFormat.TEXT, "x".repeat(1 << 20)))
                .hasSizeLessThan(20_000)
                .contains("x... ");
    }

    @Test
    void aFieldValueCannotForgeAnotherField() {
        assertThat(new LogLine(Instant.EPOCH, "ACCESS", null, null)
                        .with("agent", "a\" status=200")
                        .with("status", 403)
                        .format(LogFormat.TEXT))
                .endsWith(" ACCESS agent=\"a\\\" status=200\" status=403\n");
    }

    private static String layOut(LogFormat format, String message) {
        var logger = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("test");
        var failure = new IllegalStateException("outer", new IOException(message));
        var event = new LoggingEvent("test", logger, Level.ERROR, message, failure, null);
        event.setInstant(Instant.EPOCH);
        event.setMDCPropertyMap(Map.of(FinishedRequest.MDC_REQUEST_ID, "0123"));
        var layout = new LogLayout();
        layout.setFormat(format);
        return layout.doLayout(event);
    }
}
