package org.onefold.s3.http;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Tracks a client's speed, to decide how long a thread may wait for it and how far it lags behind the minimum rate.
 * Only the time that the server spends waiting for the client counts. Thread-safe.
 */
final class ClientPace {
    private static final long MIN_BYTES_PER_SECOND = 1024;

    /**
     * A client at this rate keeps its thread. A slower one keeps it for a share of the time proportional to its rate.
     */
    private static final long THREAD_BYTES_PER_SECOND = 4 << 20;

    private static final long MAX_THREAD_CREDIT_NANOS = Duration.ofMillis(100).toNanos();

    private final LongSupplier nanos;
    private long lagNanos;
    private long threadCreditNanos;
    private long waitingSince;
    private boolean waiting;

    ClientPace(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /**
     * How far the client lags behind the minimum rate; zero unless the server is waiting for it now. An earlier fast
     * period does not offset a later stall.
     */
    synchronized Duration lag() {
        return Duration.ofNanos(waiting ? lagNanos + nanos.getAsLong() - waitingSince : 0);
    }

    /** How much longer a thread may wait for the client. */
    synchronized long threadCreditNanos() {
        return Math.max(0, threadCreditNanos - (waiting ? nanos.getAsLong() - waitingSince : 0));
    }

    synchronized void beginWait() {
        if (!waiting) {
            waitingSince = nanos.getAsLong();
            waiting = true;
        }
    }

    synchronized void endWait() {
        if (waiting) {
            lagNanos = lag().toNanos();
            threadCreditNanos = threadCreditNanos();
            waiting = false;
        }
    }

    synchronized void transferred(int bytes) {
        long byteNanos = TimeUnit.SECONDS.toNanos(bytes);
        lagNanos = Math.max(0, lagNanos - byteNanos / MIN_BYTES_PER_SECOND);
        threadCreditNanos = Math.min(MAX_THREAD_CREDIT_NANOS, threadCreditNanos + byteNanos / THREAD_BYTES_PER_SECOND);
    }
}
