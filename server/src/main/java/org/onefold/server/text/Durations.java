package org.onefold.server.text;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time with a unit. */
public final class Durations {
    private static final Pattern TEXT = Pattern.compile("(\\d{1,6})\\s*([smhd])");

    private Durations() {}

    /** Reads {@code 30s}, {@code 5m}, {@code 12h} or {@code 14d}. Both {@code off} and {@code 0} are zero. */
    public static Duration parse(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        Matcher time = TEXT.matcher(lower);
        if (lower.equals("off") || lower.equals("0")) {
            return Duration.ZERO;
        } else if (!time.matches()) {
            throw new IllegalArgumentException("'" + text + "' is neither off nor a time such as 30s, 5m, 12h or 14d");
        }
        ChronoUnit unit = List.of(ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS, ChronoUnit.DAYS)
                .get("smhd".indexOf(time.group(2)));
        return Duration.of(Long.parseLong(time.group(1)), unit);
    }
}
