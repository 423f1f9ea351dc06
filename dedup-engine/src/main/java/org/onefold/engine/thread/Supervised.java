package org.onefold.engine.thread;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.onefold.engine.internal.Internal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates background threads and tasks that keep running after any exception or error. */
@Internal
public final class Supervised {
    private static final Logger LOG = LoggerFactory.getLogger(Supervised.class);
    private static final Duration RESTART_PAUSE = Duration.ofMillis(200);

    private Supervised() {}

    /** A daemon thread, not yet started, that runs {@code loop} again until it returns normally. */
    public static Thread thread(String name, Runnable loop) {
        var thread = new Thread(
                () -> {
                    while (!runLogged(name, loop)) {
                        LockSupport.parkNanos(RESTART_PAUSE.toNanos());
                    }
                },
                name);
        thread.setDaemon(true);
        return thread;
    }

    /** Wraps a step to log its failures, because a scheduled executor silently cancels a periodic task that throws. */
    public static Runnable task(String name, Runnable step) {
        return () -> runLogged(name, step);
    }

    private static boolean runLogged(String name, Runnable work) {
        try {
            work.run();
            return true;
        } catch (RuntimeException | Error e) {
            try {
                LOG.error("{} failed and will be run again", name, e);
            } catch (OutOfMemoryError notLogged) {
                // Restarting the work matters more than the log line.
            }
            return false;
        }
    }
}
