package org.onefold.server.job;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;

/** Decides when one job's next scheduled run is due. Not thread-safe. */
final class ScheduleTracker {
    /**
     * The next run waits for this multiple of the last run's duration, so that a job that is always due uses only about
     * a tenth of the time.
     */
    private static final int COOLDOWN_FACTOR = 10;

    private static final Duration URGENT_COOLDOWN = Duration.ofSeconds(2);
    private static final Duration COOLDOWN_AFTER_FAILURE = Duration.ofHours(1);
    private static final Duration COOLDOWN_AFTER_START = Duration.ofMinutes(1);

    private final Schedule schedule;
    private final ZoneId zone;
    private Instant lastFullEnd;
    private Instant lastEnd;
    private Duration cooldown;

    ScheduleTracker(Schedule schedule, ZoneId zone, Instant lastFullEnd, Instant now) {
        this.schedule = schedule;
        this.zone = zone;
        this.lastFullEnd = lastFullEnd;
        this.lastEnd = now;
        this.cooldown = cappedAtInterval(COOLDOWN_AFTER_START);
    }

    boolean isDue(Job.Urgency urgency, Instant now) {
        if (schedule.every().isZero() || urgency == Job.Urgency.NONE) {
            return false;
        } else if (urgency == Job.Urgency.URGENT) {
            return !now.isBefore(lastEnd.plus(URGENT_COOLDOWN));
        }
        return isInWindow(now)
                && !now.isBefore(lastEnd.plus(cooldown))
                && (urgency == Job.Urgency.UNFINISHED || !now.isBefore(lastFullEnd.plus(schedule.every())));
    }

    boolean isInWindow(Instant now) {
        return schedule.window().contains(LocalTime.ofInstant(now, zone));
    }

    void recordFullRunEnd(Instant end) {
        lastFullEnd = Collections.max(List.of(lastFullEnd, end));
    }

    void recordRun(boolean succeeded, Instant start, Instant end) {
        lastEnd = end;
        if (succeeded) {
            lastFullEnd = end;
            Duration proportional = Duration.between(start, end).multipliedBy(COOLDOWN_FACTOR);
            cooldown = Collections.min(List.of(proportional, COOLDOWN_AFTER_FAILURE));
        } else {
            cooldown = cappedAtInterval(COOLDOWN_AFTER_FAILURE);
        }
    }

    private Duration cappedAtInterval(Duration time) {
        return Collections.min(List.of(time, schedule.every()));
    }
}
