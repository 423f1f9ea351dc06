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

/** Numbers, times and text in the forms that headers have. */
public final class HeaderValues {
    private static final Pattern COUNT = Pattern.compile("\\d{1,18}");

    private static final int MAX_YEAR = 9999;

    private HeaderValues() {}

    /** A whole number from 0 up; {@code name} says what it is in the error. */
    public static long parseCount(String name, String text) {
        if (!COUNT.matcher(text.strip()).matches()) {
            throw S3Error.INVALID_ARGUMENT
                    .because(name + " must be a whole number, 0 or more.")
                    .detail("ArgumentName", name)
                    .detail("ArgumentValue", text);
        }
        return Long.parseLong(text.strip());
    }

    /** A time in any of HTTP's forms or in ISO 8601; null if it is none. */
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
                // The next form may fit.
            }
        }
        long millis = HttpDateTime.parseToEpoch(text);
        return millis == -1 ? null : Instant.ofEpochMilli(millis);
    }

    public static String httpDate(Instant time) {
        return HttpDateTime.format(time.atZone(ZoneOffset.UTC));
    }

    /** Text from a query as a header's value: one character for each byte of its UTF-8. */
    public static String toHeader(String name, String text) {
        if (text.chars().anyMatch(next -> (next < ' ' && next != '\t') || next == 0x7F)) {
            throw S3Error.INVALID_ARGUMENT.because(name + " holds a control character, which a header cannot.");
        }
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    /** The text of a header whose bytes are UTF-8; the header itself if they are not. */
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
