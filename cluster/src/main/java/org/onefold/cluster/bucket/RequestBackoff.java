package org.onefold.cluster.bucket;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.concurrent.ThreadLocalRandom;

/** The pause that all requests to an object store observe after it has responded with 429 or 503. Thread-safe. */
final class RequestBackoff {
    private static final long MIN_BACKOFF_NANOS = Duration.ofMillis(250).toNanos();
    private static final long MAX_BACKOFF_NANOS = Duration.ofSeconds(4).toNanos();
    private static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(1);

    private long backoffNanos;
    private long raisedAtNanos = System.nanoTime();
    private long pauseEndNanos = raisedAtNanos;

    /** Returns how long a request must still wait; zero or less if it may be sent now. */
    synchronized long remainingNanos() {
        return pauseEndNanos - System.nanoTime();
    }

    /**
     * Starts a pause. Requests that were in flight together double it only once.
     *
     * @param sentAtNanos when the throttled request was sent
     * @param retryAfter the value of the response's Retry-After header, or empty
     */
    synchronized void onThrottled(long sentAtNanos, String retryAfter) {
        long now = System.nanoTime();
        if (backoffNanos == 0 || sentAtNanos - raisedAtNanos > 0) {
            backoffNanos = Math.max(MIN_BACKOFF_NANOS, Math.min(2 * backoffNanos, MAX_BACKOFF_NANOS));
            raisedAtNanos = now;
        }
        // The jitter keeps a cluster's nodes from all retrying at the same moment.
        long jittered = backoffNanos + ThreadLocalRandom.current().nextLong(backoffNanos / 4);
        long end = now + Math.max(jittered, parse(retryAfter).toNanos());
        if (end - pauseEndNanos > 0) {
            pauseEndNanos = end;
        }
    }

    synchronized void onSuccess() {
        backoffNanos = 0;
    }

    /** The header holds either seconds or a date. */
    private static Duration parse(String retryAfter) {
        try {
            Duration wanted = retryAfter.matches("\\d{1,18}")
                    ? Duration.ofSeconds(Long.parseLong(retryAfter))
                    : Duration.between(
                            Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(retryAfter, Instant::from));
            if (wanted.isNegative()) {
                return Duration.ZERO;
            }
            return wanted.compareTo(MAX_RETRY_AFTER) < 0 ? wanted : MAX_RETRY_AFTER;
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }
}
