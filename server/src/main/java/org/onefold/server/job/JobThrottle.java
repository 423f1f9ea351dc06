package org.onefold.server.job;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.onefold.engine.job.Progress;

/** Pauses a job while clients are being served, so that it works only a quarter of the time. Not thread-safe. */
final class JobThrottle implements Progress {
    private static final int PAUSE_FACTOR = 3;

    /** Limits each pause, so that a request to stop is noticed quickly. */
    private static final Duration MAX_PAUSE = Duration.ofMillis(500);

    private final Progress run;
    private final BooleanSupplier clientsAreActive;
    private final LongSupplier nanos;
    private final LongConsumer sleep;
    private long workingSince;

    JobThrottle(Progress run, BooleanSupplier clientsAreActive) {
        this(run, clientsAreActive, System::nanoTime, LockSupport::parkNanos);
    }

    JobThrottle(Progress run, BooleanSupplier clientsAreActive, LongSupplier nanos, LongConsumer sleep) {
        this.run = run;
        this.clientsAreActive = clientsAreActive;
        this.nanos = nanos;
        this.sleep = sleep;
        this.workingSince = nanos.getAsLong();
    }

    @Override
    public void begin(String stage, long totalBytes) {
        run.begin(stage, totalBytes);
    }

    @Override
    public void advance(long bytes) {
        if (clientsAreActive.getAsBoolean()) {
            sleep.accept(Math.min(MAX_PAUSE.toNanos(), PAUSE_FACTOR * (nanos.getAsLong() - workingSince)));
        }
        run.advance(bytes);
        workingSince = nanos.getAsLong();
    }
}
