package org.onefold.server.job;

import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A daily time range in the server's time zone. It may span midnight. If both ends are equal, it covers the whole day.
 */
public record TimeWindow(LocalTime from, LocalTime until) {
    public static final TimeWindow ALWAYS = new TimeWindow(LocalTime.MIDNIGHT, LocalTime.MIDNIGHT);

    private static final Pattern TEXT =
            Pattern.compile("([01]?\\d|2[0-4]):([0-5]\\d)\\s*-\\s*([01]?\\d|2[0-4]):([0-5]\\d)");

    public static TimeWindow parse(String text) {
        Matcher hours = TEXT.matcher(text.strip());
        if (!hours.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a window such as 22:00-06:00");
        }
        return new TimeWindow(time(hours.group(1), hours.group(2)), time(hours.group(3), hours.group(4)));
    }

    private static LocalTime time(String hour, String minute) {
        return LocalTime.of(Integer.parseInt(hour) % 24, Integer.parseInt(minute));
    }

    boolean contains(LocalTime time) {
        return from.isBefore(until)
                ? !time.isBefore(from) && time.isBefore(until)
                : !time.isBefore(from) || time.isBefore(until);
    }
}
