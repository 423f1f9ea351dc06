package org.onefold.server.transfer;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.onefold.s3.error.S3Error;
import org.onefold.server.client.ConnectionLostException;
import org.onefold.server.client.S3ResponseException;

/** Retries transfers that fail with a transient error. Thread-safe. */
final class TransferRetries {
    private static final List<Duration> RETRY_DELAYS = List.of(Duration.ofMillis(500), Duration.ofSeconds(3));

    /** After this many consecutive items have failed with a lost connection, lost connections are no longer retried. */
    private static final int MAX_CONSECUTIVE_LOSSES = 8;

    private static final Set<Integer> TRANSIENT_STATUSES = Set.of(500, 502, 503, 504);

    private final AtomicInteger consecutiveLosses = new AtomicInteger();

    /** Whether the recipe referred to data that the bucket no longer has, or that turned out to be different. */
    static boolean isMismatch(IOException failure) {
        return failure instanceof S3ResponseException error
                && (error.is(S3Error.OPERATION_ABORTED) || error.is(S3Error.BAD_DIGEST));
    }

    /**
     * Runs the attempt with retries. After two mismatches, the last attempt sends all data instead of trusting
     * fingerprints.
     */
    <T> T run(Attempt<T> attempt) throws IOException {
        int mismatches = 0;
        for (int failures = 0; ; failures++) {
            try {
                T result = attempt.run(mismatches < RETRY_DELAYS.size());
                consecutiveLosses.set(0);
                return result;
            } catch (IOException e) {
                boolean lost = e instanceof ConnectionLostException;
                mismatches += isMismatch(e) ? 1 : 0;
                boolean retryable = isMismatch(e)
                        || (lost && consecutiveLosses.get() < MAX_CONSECUTIVE_LOSSES)
                        || (e instanceof S3ResponseException error && TRANSIENT_STATUSES.contains(error.status()));
                if (!retryable || failures == RETRY_DELAYS.size()) {
                    consecutiveLosses.addAndGet(lost ? 1 : 0);
                    throw e;
                }
                LockSupport.parkNanos(
                        isMismatch(e) ? 0 : RETRY_DELAYS.get(failures).toNanos());
            }
        }
    }

    interface Attempt<T> {
        T run(boolean deduplicate) throws IOException;
    }
}
