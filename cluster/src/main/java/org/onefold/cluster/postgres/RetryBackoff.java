package org.onefold.cluster.postgres;

import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** Exponential back-off with jitter between the attempts of one transaction, up to a deadline. Not thread-safe. */
final class RetryBackoff {
    private static final long MAX_PAUSE_NANOS = Duration.ofMillis(250).toNanos();

    private final long deadline;
    private long pauseNanos = Duration.ofMillis(2).toNanos();

    RetryBackoff(Duration retryTimeout) {
        deadline = System.nanoTime() + retryTimeout.toNanos();
    }

    /** Returns whether to retry after this error, pausing first if so. */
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
