package org.onefold.engine.disk;

import java.time.Duration;

/** How many syncs of one kind have succeeded, and how long they took together. */
public record SyncTime(long count, Duration total) {
    public static final SyncTime NONE = new SyncTime(0, Duration.ZERO);

    /** With one more, which began at this {@link System#nanoTime} and has just ended. */
    public SyncTime plusOneSince(long startNanos) {
        return new SyncTime(count + 1, total.plusNanos(System.nanoTime() - startNanos));
    }
}
