package org.onefold.server.cli;

import java.time.Duration;
import java.util.Map;
import org.onefold.server.cli.Converters.SizeConverter;
import org.onefold.server.job.Schedule;
import org.onefold.server.job.TimeWindow;
import picocli.CommandLine.Option;

/** The flags that set the background jobs' schedules. */
@SuppressWarnings("FieldCanBeFinal")
final class ScheduleOptions {
    @Option(
            names = "--reclaim-every",
            paramLabel = "TIME",
            description = "The minimum time between scheduled reclaims, or off (default: 1m).")
    private Duration reclaimEvery = Duration.ofMinutes(1);

    @Option(
            names = "--reclaim-window",
            paramLabel = "HH:MM-HH:MM",
            description = "The time of day in which reclaim may run on schedule.")
    private TimeWindow reclaimWindow = TimeWindow.ALWAYS;

    @Option(
            names = "--reclaim-rate",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "The bytes per second that a scheduled reclaim may move; 0 for no limit (default: 128M).")
    private long reclaimRate = 128 << 20;

    @Option(
            names = "--scrub-every",
            paramLabel = "TIME",
            description = "The time between scheduled scrubs, or off (default: 14d).")
    private Duration scrubEvery = Duration.ofDays(14);

    @Option(
            names = "--scrub-window",
            paramLabel = "HH:MM-HH:MM",
            description = "The time of day in which scrub may run on schedule.")
    private TimeWindow scrubWindow = TimeWindow.ALWAYS;

    @Option(
            names = "--scrub-rate",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "The bytes per second that a scheduled scrub may read; 0 for no limit (default: 32M).")
    private long scrubRate = 32 << 20;

    @Option(
            names = "--lifecycle-every",
            paramLabel = "TIME",
            description = "The time between scheduled runs of the lifecycle rules, or off (default: 1d).")
    private Duration lifecycleEvery = Duration.ofDays(1);

    @Option(
            names = "--lifecycle-window",
            paramLabel = "HH:MM-HH:MM",
            description = "The time of day in which the lifecycle rules may run on schedule.")
    private TimeWindow lifecycleWindow = TimeWindow.ALWAYS;

    @Option(
            names = "--optimize-every",
            paramLabel = "TIME",
            description = "The minimum time between scheduled runs of optimize, or off (default: 5m).")
    private Duration optimizeEvery = Duration.ofMinutes(5);

    @Option(
            names = "--optimize-window",
            paramLabel = "HH:MM-HH:MM",
            description = "The time of day in which optimize may run on schedule.")
    private TimeWindow optimizeWindow = TimeWindow.ALWAYS;

    @Option(
            names = "--optimize-rate",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "The bytes per second that a scheduled optimize may process; 0 for no limit (default: 64M).")
    private long optimizeRate = 64 << 20;

    @Option(
            names = "--recompress-after",
            paramLabel = "TIME",
            description = "The age at which optimize recompresses data at a higher level, or off (default: 7d).")
    Duration coldAge = Duration.ofDays(7);

    /** Returns each job's schedule, by job name. */
    Map<String, Schedule> schedules() {
        return Map.of(
                "lifecycle",
                new Schedule(lifecycleEvery, lifecycleWindow, 0),
                "optimize",
                new Schedule(optimizeEvery, optimizeWindow, optimizeRate),
                "reclaim",
                new Schedule(reclaimEvery, reclaimWindow, reclaimRate),
                "scrub",
                new Schedule(scrubEvery, scrubWindow, scrubRate));
    }
}
