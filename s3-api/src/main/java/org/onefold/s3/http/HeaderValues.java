package org.onefold.s3.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpDateTime;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;

/** Parses and formats the numbers, times and text in HTTP headers. */
public final class HeaderValues {
    private static final Pattern COUNT = Pattern.compile("\\d{1,18}");

    private static final int MAX_YEAR = 9999;

    private HeaderValues() {}

    /** Parses a non-negative integer. {@code name} identifies the value in the error message. */
    public static long parseCount(String name, String text) {
        if (!COUNT.matcher(text.strip()).matches()) {
            throw S3Error.INVALID_ARGUMENT
                    .because(name + " must be a whole number, 0 or more.")
                    .detail("ArgumentName", name)
                    .detail("ArgumentValue", text);
        }
        return Long.parseLong(text.strip());
    }

    /** Parses a time in any HTTP date format or in ISO 8601. Returns null if the text is null or malformed. */
    public static @Nullable Instant parseTime(@Nullable String text) {
        if (text == null) {
            return null;
        }
        for (DateTimeFormatter format :
                List.of(DateTimeFormatter.RFC_1123_DATE_TIME, DateTimeFormatter.ISO_OFFSET_DATE_TIME)) {
            try {
                OffsetDateTime time = OffsetDateTime.parse(text.strip(), format);
                return Math.abs(time.getYear()) > MAX_YEAR ? null : time.toInstant();
            } catch (DateTimeParseException e) {
                // Try the next format.
            }
        }
        long millis = HttpDateTime.parseToEpoch(text);
        return millis == -1 ? null : Instant.ofEpochMilli(millis);
    }

    public static String httpDate(Instant time) {
        return HttpDateTime.format(time.atZone(ZoneOffset.UTC));
    }

    /** Converts text to a header value, which has one character for each byte of the text's UTF-8 encoding. */
    public static String toHeader(String name, String text) {
        if (text.chars().anyMatch(next -> (next < ' ' && next != '\t') || next == 0x7F)) {
            throw S3Error.INVALID_ARGUMENT.because(
                    name + " contains a control character, which is not allowed in a header.");
        }
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    /** Decodes a header value as UTF-8, or returns it unchanged if it is not valid UTF-8. */
    public static String fromHeader(String value) {
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(value.getBytes(ISO_8859_1)))
                    .toString();
        } catch (CharacterCodingException e) {
            return value;
        }
    }
}
