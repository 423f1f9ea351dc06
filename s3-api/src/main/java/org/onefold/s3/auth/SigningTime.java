package org.onefold.s3.auth;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.HeaderValues;

/** When a request was signed, and that time as a Version 4 signature covers it. */
record SigningTime(Instant instant, String text) {
    private static final DateTimeFormatter FORMAT =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A busy server's requests mostly carry the same second as the one before. */
    private static volatile SigningTime last = of(Instant.EPOCH);

    static SigningTime of(Instant instant) {
        return new SigningTime(instant, FORMAT.format(instant));
    }

    /** From its own form or any of HTTP's; null if it is none. */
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
