package org.onefold.engine.stats;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.onefold.engine.internal.Internal;

/**
 * A histogram of the durations of successful syncs of one kind.
 *
 * @param counts for each of the {@link #BOUNDS}, the syncs that took longer than the previous bound and at most this
 *     one, followed by the count of all slower syncs
 */
@Internal
public record SyncDurations(List<Long> counts, Duration total) {
    public static final List<Duration> BOUNDS = LongStream.of(1, 5, 25, 100, 500, 2500, 10_000)
            .mapToObj(Duration::ofMillis)
            .toList();
    public static final SyncDurations NONE =
            new SyncDurations(Collections.nCopies(BOUNDS.size() + 1, 0L), Duration.ZERO);

    public SyncDurations {
        counts = List.copyOf(counts);
    }

    public long count() {
        return counts.stream().mapToLong(Long::longValue).sum();
    }

    /** Returns a copy with one more sync, which began at this {@link System#nanoTime} and has just ended. */
    public SyncDurations plusOneSince(long startNanos) {
        return plus(Duration.ofNanos(System.nanoTime() - startNanos));
    }

    SyncDurations plus(Duration took) {
        int found = Collections.binarySearch(BOUNDS, took);
        int bucket = found < 0 ? -found - 1 : found;
        List<Long> next = new ArrayList<>(counts);
        next.set(bucket, next.get(bucket) + 1);
        return new SyncDurations(next, total.plus(took));
    }
}
