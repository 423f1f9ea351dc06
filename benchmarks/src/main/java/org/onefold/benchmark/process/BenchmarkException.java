package org.onefold.benchmark.process;

import java.io.IOException;

/** A failure whose message is all that the user needs to see. */
public final class BenchmarkException extends IOException {
    private static final long serialVersionUID = 1;

    public BenchmarkException(String message) {
        super(message);
    }

    /** Stands in for an {@link InterruptedException}, and restores the thread's interrupt flag. */
    public static BenchmarkException interrupted() {
        Thread.currentThread().interrupt();
        return new BenchmarkException("interrupted");
    }
}
