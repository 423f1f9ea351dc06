package org.onefold.s3.auth;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.WireValues;

/** When a request was signed, and that time as a Version 4 signature covers it. */
record Timestamp(Instant instant, String text) {
    private static final DateTimeFormatter FORM =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A busy server's requests mostly carry the same second as the one before. */
    private static volatile Timestamp last = of(Instant.EPOCH);

    static Timestamp of(Instant instant) {
        return new Timestamp(instant, FORM.format(instant));
    }

    /** From its own form or any of HTTP's; null if it is none. */
    static @Nullable Timestamp parse(@Nullable String text) {
        Timestamp known = last;
        if (text == null || known.text.equals(text)) {
            return text == null ? null : known;
        }
        try {
            Timestamp parsed = of(FORM.parse(text, Instant::from));
            last = parsed;
            return parsed;
        } catch (DateTimeParseException e) {
            Instant other = WireValues.time(text);
            return other == null ? null : of(other);
        }
    }
}
