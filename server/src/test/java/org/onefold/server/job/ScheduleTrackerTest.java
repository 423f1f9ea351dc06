package org.onefold.server.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTrackerTest {
    private static final Instant NOON = Instant.parse("2026-01-10T12:00:00Z");
    private static final Duration DAY = Duration.ofDays(1);

    @ParameterizedTest
    @CsvSource({
        "22:00-06:00, 23:30, true",
        "22:00-06:00, 05:59, true",
        "22:00-06:00, 06:00, false",
        "22:00-06:00, 12:00, false",
        "1:00-5:00, 01:00, true",
        "1:00-5:00, 00:59, false",
        "00:00-24:00, 13:00, true"
    })
    void aWindowMaySpanMidnight(String window, LocalTime time, boolean open) {
        assertThat(TimeWindow.parse(window).contains(time)).isEqualTo(open);
    }

    @Test
    void aRestartDoesNotPostponeARunThatIsDue() {
        var scheduleTracker = scheduleTracker(DAY, TimeWindow.ALWAYS, NOON.minus(Duration.ofHours(23)));

        assertThat(scheduleTracker.isDue(Job.Urgency.ON_SCHEDULE, NOON.plusSeconds(3599)))
                .isFalse();
        assertThat(scheduleTracker.isDue(Job.Urgency.ON_SCHEDULE, NOON.plusSeconds(3600)))
                .isTrue();
        assertThat(scheduleTracker.isDue(Job.Urgency.NONE, NOON.plus(DAY))).isFalse();
    }

    @Test
    void onlyUrgentWorkRunsOutsideTheWindow() {
        var scheduleTracker = scheduleTracker(DAY, TimeWindow.parse("22:00-06:00"), NOON);

        assertThat(scheduleTracker.isDue(Job.Urgency.UNFINISHED, NOON.plusSeconds(600)))
                .isFalse();
        assertThat(scheduleTracker.isDue(Job.Urgency.URGENT, NOON.plusSeconds(600)))
                .isTrue();
        assertThat(scheduleTracker.isDue(Job.Urgency.UNFINISHED, NOON.plus(Duration.ofHours(10))))
                .isTrue();
    }

    @Test
    void aJobThatIsOffNeverRuns() {
        assertThat(scheduleTracker(Duration.ZERO, TimeWindow.ALWAYS, NOON).isDue(Job.Urgency.URGENT, NOON.plus(DAY)))
                .isFalse();
    }

    @Test
    void aLongOrFailedRunIsFollowedByACooldown() {
        var frequent = scheduleTracker(Duration.ofMinutes(1), TimeWindow.ALWAYS, NOON);
        frequent.recordRun(true, NOON.minusSeconds(60), NOON);
        assertThat(frequent.isDue(Job.Urgency.ON_SCHEDULE, NOON.plusSeconds(599)))
                .isFalse();
        assertThat(frequent.isDue(Job.Urgency.ON_SCHEDULE, NOON.plusSeconds(600)))
                .isTrue();

        var daily = scheduleTracker(DAY, TimeWindow.ALWAYS, NOON.minus(DAY));
        daily.recordRun(false, NOON, NOON);
        assertThat(daily.isDue(Job.Urgency.ON_SCHEDULE, NOON.plusSeconds(3599))).isFalse();
        assertThat(daily.isDue(Job.Urgency.ON_SCHEDULE, NOON.plusSeconds(3600))).isTrue();
    }

    private static ScheduleTracker scheduleTracker(Duration every, TimeWindow window, Instant lastRun) {
        return new ScheduleTracker(new Schedule(every, window, 0), ZoneOffset.UTC, lastRun, NOON);
    }
}
