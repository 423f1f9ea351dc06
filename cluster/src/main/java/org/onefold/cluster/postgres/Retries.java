package org.onefold.cluster.postgres;

import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** The pauses between the tries of one call: random, growing, and within a deadline. Not thread-safe. */
final class Retries {
    private static final long MOST_PAUSE_NANOS = Duration.ofMillis(250).toNanos();

    private final long deadline;
    private long pauseNanos = Duration.ofMillis(2).toNanos();

    Retries(Duration patience) {
        deadline = System.nanoTime() + patience.toNanos();
    }

    /** Returns whether to try again after this error, and if so pauses first. */
    boolean allow(SQLException error) {
        SqlFault fault = SqlFault.of(error);
        if ((fault != SqlFault.CONFLICT && fault != SqlFault.OUTAGE) || System.nanoTime() - deadline > 0) {
            return false;
        }
        boolean interrupted = Thread.interrupted();
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(pauseNanos));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        pauseNanos = Math.min(2 * pauseNanos, MOST_PAUSE_NANOS);
        return true;
    }
}
