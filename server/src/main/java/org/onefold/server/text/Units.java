package org.onefold.server.text;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses and formats sizes, durations and ratios for the command line and the log. */
public final class Units {
    private static final String SIZE_PREFIXES = "KMGTP";
    private static final Pattern SIZE = Pattern.compile("(\\d{1,18})\\s*(?:([KMGTP])I?)?B?");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6})\\s*([smhd])");

    private Units() {}

    /** Reads {@code 4096}, {@code 64K} or {@code 1 MiB}. All units are binary: K, KB and KiB all mean 1,024. */
    public static long parseSize(String text) {
        Matcher size = SIZE.matcher(text.strip().toUpperCase(Locale.ROOT));
        if (size.matches()) {
            int shift = size.group(2) == null ? 0 : 10 * (SIZE_PREFIXES.indexOf(size.group(2)) + 1);
            long number = Long.parseLong(size.group(1));
            if (number <= Long.MAX_VALUE >> shift) {
                return number << shift;
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not a size such as 4096, 64K or 1MiB");
    }

    /** Formats a size in the largest binary unit that fits, such as {@code 1.5 MiB}. */
    public static String formatSize(long bytes) {
        int unit =
                Math.min(SIZE_PREFIXES.length(), (Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(1, bytes))) / 10);
        return unit == 0
                ? bytes + " B"
                : String.format(Locale.ROOT, "%.1f %siB", bytes / Math.pow(1024, unit), SIZE_PREFIXES.charAt(unit - 1));
    }

    /** Reads {@code 30s}, {@code 5m}, {@code 12h} or {@code 14d}. Both {@code off} and {@code 0} are zero. */
    public static Duration parseDuration(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        Matcher time = DURATION.matcher(lower);
        if (lower.equals("off") || lower.equals("0")) {
            return Duration.ZERO;
        } else if (!time.matches()) {
            throw new IllegalArgumentException("'" + text + "' is neither off nor a time such as 30s, 5m, 12h or 14d");
        }
        ChronoUnit unit = List.of(ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS, ChronoUnit.DAYS)
                .get("smhd".indexOf(time.group(2)));
        return Duration.of(Long.parseLong(time.group(1)), unit);
    }

    /** Formats a ratio, such as {@code 2.50x}. */
    public static String formatRatio(double ratio) {
        return String.format(Locale.ROOT, "%.2fx", ratio);
    }
}
