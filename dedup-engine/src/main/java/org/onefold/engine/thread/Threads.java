package org.onefold.engine.thread;

import org.onefold.engine.internal.Internal;

/** Waits for background threads, which must end before the resources that they use are closed. */
@Internal
public final class Threads {
    private Threads() {}

    /** Waits until the thread has ended. An interrupt is kept for the caller. */
    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
