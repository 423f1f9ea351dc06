package org.onefold.cluster.postgres;

import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** The pauses between the tries of one call: random, growing, and within a deadline. Not thread-safe. */
final class RetryBackoff {
    private static final long MAX_PAUSE_NANOS = Duration.ofMillis(250).toNanos();

    private final long deadline;
    private long pauseNanos = Duration.ofMillis(2).toNanos();

    RetryBackoff(Duration retryTimeout) {
        deadline = System.nanoTime() + retryTimeout.toNanos();
    }

    /** Returns whether to try again after this error, and if so pauses first. */
    boolean pauseIfRetryable(SQLException error) {
        SqlErrorKind kind = SqlErrorKind.of(error);
        if ((kind != SqlErrorKind.CONFLICT && kind != SqlErrorKind.OUTAGE) || System.nanoTime() - deadline > 0) {
            return false;
        }
        boolean interrupted = Thread.interrupted();
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(pauseNanos));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        pauseNanos = Math.min(2 * pauseNanos, MAX_PAUSE_NANOS);
        return true;
    }
}
