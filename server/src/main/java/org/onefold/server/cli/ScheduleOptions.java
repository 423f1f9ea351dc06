package org.onefold.server.cli;

import java.time.Duration;
import java.util.Map;
import org.onefold.server.job.Schedule;
import org.onefold.server.job.TimeWindow;
import picocli.CommandLine.Option;

/** The flags that say when jobs run by themselves. */
@SuppressWarnings("FieldCanBeFinal")
final class ScheduleOptions {
    @Option(
            names = "--reclaim-every",
            paramLabel = "TIME",
            description = "The least pause between reclaims, or off (default: 1m).")
    private Duration reclaimEvery = Duration.ofMinutes(1);

    @Option(
            names = "--reclaim-window",
            paramLabel = "HH:MM-HH:MM",
            description = "The hours in which reclaim runs by itself.")
    private TimeWindow reclaimWindow = TimeWindow.ALWAYS;

    @Option(
            names = "--reclaim-rate",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "What it may then move in a second; 0 for no limit (default: 128M).")
    private long reclaimRate = 128 << 20;

    @Option(
            names = "--scrub-every",
            paramLabel = "TIME",
            description = "The pause between scrubs, or off (default: 14d).")
    private Duration scrubEvery = Duration.ofDays(14);

    @Option(
            names = "--scrub-window",
            paramLabel = "HH:MM-HH:MM",
            description = "The hours in which scrub runs by itself.")
    private TimeWindow scrubWindow = TimeWindow.ALWAYS;

    @Option(
            names = "--scrub-rate",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "What it may then read in a second; 0 for no limit (default: 32M).")
    private long scrubRate = 32 << 20;

    @Option(
            names = "--lifecycle-every",
            paramLabel = "TIME",
            description = "The pause between passes over the lifecycle rules, or off (default: 1d).")
    private Duration lifecycleEvery = Duration.ofDays(1);

    @Option(
            names = "--lifecycle-window",
            paramLabel = "HH:MM-HH:MM",
            description = "The hours in which they run by themselves.")
    private TimeWindow lifecycleWindow = TimeWindow.ALWAYS;

    @Option(
            names = "--optimize-every",
            paramLabel = "TIME",
            description = "The least pause between runs of optimize, or off (default: 5m).")
    private Duration optimizeEvery = Duration.ofMinutes(5);

    @Option(
            names = "--optimize-window",
            paramLabel = "HH:MM-HH:MM",
            description = "The hours in which optimize runs by itself.")
    private TimeWindow optimizeWindow = TimeWindow.ALWAYS;

    @Option(
            names = "--optimize-rate",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "What it may then work through in a second; 0 for no limit (default: 64M).")
    private long optimizeRate = 64 << 20;

    @Option(
            names = "--recompress-after",
            paramLabel = "TIME",
            description = "The age at which optimize compresses data harder, or off (default: 7d).")
    Duration coldAge = Duration.ofDays(7);

    /** By the job's name. */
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
