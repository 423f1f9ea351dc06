package org.onefold.s3.http;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Judges a client's speed: how long a thread may wait for it, and how far it has fallen behind the minimum rate. Only the
 * time in which the server waits for the client counts. Thread-safe.
 */
final class ClientPace {
    private static final long MIN_BYTES_PER_SECOND = 1024;

    /** A client of this rate keeps its thread. A slower one has it for a share of the time in proportion to its rate. */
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

    /** Zero unless the server is waiting for the client now. Being fast earlier does not lessen it. */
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
