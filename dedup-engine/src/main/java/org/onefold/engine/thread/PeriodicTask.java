package org.onefold.engine.thread;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.Internal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a step repeatedly on its own thread, with a pause before each run. It logs only the first of consecutive
 * failures, and continues. Thread-safe.
 */
@Internal
public final class PeriodicTask implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PeriodicTask.class);

    private final Semaphore wakeSignals = new Semaphore(0);
    private final Thread thread;
    private volatile boolean closed;

    /**
     * The {@code purpose} is a verb phrase. It names the thread, and follows "cannot" in the log line for a failure.
     */
    public PeriodicTask(String purpose, Duration pause, Runnable step) {
        thread = Supervised.thread("onefold-" + purpose.replace(' ', '-'), () -> run(purpose, pause, step));
    }

    public void start() {
        thread.start();
    }

    private void run(String purpose, Duration pause, Runnable step) {
        for (boolean failing = false; sleep(pause); ) {
            try {
                step.run();
                failing = false;
            } catch (RuntimeException | Error e) {
                if (!failing && !closed) {
                    LOG.warn("cannot {} for now: {}", purpose, e.getMessage(), e instanceof StoreException ? null : e);
                }
                failing = true;
            }
        }
    }

    private boolean sleep(Duration pause) {
        try {
            if (!closed && wakeSignals.tryAcquire(pause.toNanos(), TimeUnit.NANOSECONDS)) {
                wakeSignals.drainPermits();
            }
            return !closed;
        } catch (InterruptedException e) {
            return false;
        }
    }

    /** Ends the current pause early, or the next one if the step is running. */
    public void wake() {
        wakeSignals.release();
    }

    /** Whether the task has been closed. A long step should poll this. */
    public boolean isClosed() {
        return closed;
    }

    /** Stops the task, and waits for a running step to finish. */
    @Override
    public void close() {
        closed = true;
        wake();
        Threads.join(thread);
    }
}
