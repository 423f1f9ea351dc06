package org.onefold.server.job;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;

/** Decides when one job's next scheduled run is due. Not thread-safe. */
final class ScheduleTracker {
    /** A job that is due all the time still takes only about this share of it. */
    private static final int REST_PER_WORK = 10;

    private static final Duration URGENT_REST = Duration.ofSeconds(2);
    private static final Duration REST_AFTER_FAILURE = Duration.ofHours(1);
    private static final Duration REST_AFTER_START = Duration.ofMinutes(1);

    private final Schedule schedule;
    private final ZoneId zone;
    private Instant lastFullEnd;
    private Instant lastEnd;
    private Duration rest;

    ScheduleTracker(Schedule schedule, ZoneId zone, Instant lastFullEnd, Instant now) {
        this.schedule = schedule;
        this.zone = zone;
        this.lastFullEnd = lastFullEnd;
        this.lastEnd = now;
        this.rest = atMostEvery(REST_AFTER_START);
    }

    boolean isDue(Job.Need need, Instant now) {
        if (schedule.every().isZero() || need == Job.Need.NONE) {
            return false;
        } else if (need == Job.Need.URGENT) {
            return !now.isBefore(lastEnd.plus(URGENT_REST));
        }
        return isInWindow(now)
                && !now.isBefore(lastEnd.plus(rest))
                && (need == Job.Need.UNFINISHED || !now.isBefore(lastFullEnd.plus(schedule.every())));
    }

    boolean isInWindow(Instant now) {
        return schedule.window().contains(LocalTime.ofInstant(now, zone));
    }

    void noteFullEnd(Instant end) {
        lastFullEnd = Collections.max(List.of(lastFullEnd, end));
    }

    void noteRun(boolean succeeded, Instant start, Instant end) {
        lastEnd = end;
        if (succeeded) {
            lastFullEnd = end;
            Duration earned = Duration.between(start, end).multipliedBy(REST_PER_WORK);
            rest = Collections.min(List.of(earned, REST_AFTER_FAILURE));
        } else {
            rest = atMostEvery(REST_AFTER_FAILURE);
        }
    }

    private Duration atMostEvery(Duration time) {
        return Collections.min(List.of(time, schedule.every()));
    }
}
