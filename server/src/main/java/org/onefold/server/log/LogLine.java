package org.onefold.server.log;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One log event. Whatever its values contain, it is written as one line of bounded length, without control characters.
 */
final class LogLine {
    private static final int MAX_MESSAGE_CHARACTERS = 8192;
    private static final int MAX_FIELD_CHARACTERS = 8192;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX").withZone(ZoneOffset.UTC);

    /** Control characters, line separators, and the bidirectional marks that reorder text in a terminal. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]");

    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[!-~&&[^\"\\\\=]]+");

    private final String time;
    private final String level;
    private final @Nullable String requestId;
    private final @Nullable String message;
    private final ObjectNode fields = JsonNodeFactory.instance.objectNode();

    LogLine(Instant time, String level, @Nullable String requestId, @Nullable String message) {
        this.time = TIME.format(time);
        this.level = level;
        this.requestId = requestId;
        this.message = message == null ? null : truncate(message, MAX_MESSAGE_CHARACTERS);
    }

    /** Adds a field, unless its value is null. */
    LogLine with(String name, @Nullable String value) {
        if (value != null) {
            fields.put(name, truncate(value, MAX_FIELD_CHARACTERS));
        }
        return this;
    }

    LogLine with(String name, long value) {
        fields.put(name, value);
        return this;
    }

    private static String truncate(String text, int max) {
        return text.length() <= max ? text : text.substring(0, max) + "...";
    }

    /** Returns the line, including the line break. */
    String format(LogFormat format) {
        String line = format == LogFormat.JSON ? json() : text();
        return UNSAFE.matcher(line)
                        .replaceAll(found -> found.group().equals("\n")
                                ? "\\\\n"
                                : "\\\\u%04x".formatted((int) found.group().charAt(0)))
                + "\n";
    }

    private String json() {
        ObjectNode json = fields.objectNode().put("time", time).put("level", level);
        if (requestId != null) {
            json.put("requestId", requestId);
        }
        if (message != null) {
            json.put("message", message);
        }
        return json.setAll(fields).toString();
    }

    private String text() {
        var line = new StringJoiner(" ").add(time).add(level);
        if (requestId != null) {
            line.add("[" + requestId + "]");
        }
        if (message != null) {
            line.add(message);
        }
        fields.forEachEntry((name, value) ->
                line.add(name + "=" + (NEEDS_NO_QUOTES.matcher(value.asText()).matches() ? value.asText() : value)));
        return line.toString();
    }
}
