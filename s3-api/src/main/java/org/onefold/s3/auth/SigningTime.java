package org.onefold.s3.auth;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.HeaderValues;

/** The time at which a request was signed, and its text in the format of Signature Version 4. */
record SigningTime(Instant instant, String text) {
    private static final DateTimeFormatter FORMAT =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** The last parsed value. On a busy server, most requests have the same timestamp as the previous one. */
    private static volatile SigningTime last = of(Instant.EPOCH);

    static SigningTime of(Instant instant) {
        return new SigningTime(instant, FORMAT.format(instant));
    }

    /** Parses the Version 4 format or any HTTP date format. Returns null if the text is in neither. */
    static @Nullable SigningTime parse(@Nullable String text) {
        SigningTime known = last;
        if (text == null || known.text.equals(text)) {
            return text == null ? null : known;
        }
        try {
            SigningTime parsed = of(FORMAT.parse(text, Instant::from));
            last = parsed;
            return parsed;
        } catch (DateTimeParseException e) {
            Instant other = HeaderValues.parseTime(text);
            return other == null ? null : of(other);
        }
    }
}
