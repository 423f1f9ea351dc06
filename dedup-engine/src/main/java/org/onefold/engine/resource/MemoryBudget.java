package org.onefold.engine.resource;

import java.util.concurrent.Semaphore;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.Internal;

/**
 * A limit on memory, from which threads borrow bytes, waiting until enough are free. A small request may overtake a
 * large one. Thread-safe.
 */
@Internal
public final class MemoryBudget {
    private static final int UNIT_BYTES = 1024;

    private final int totalUnits;
    private final Semaphore free;

    public MemoryBudget(long bytes) {
        totalUnits = (int) Math.max(1, Math.min(Integer.MAX_VALUE, bytes / UNIT_BYTES));
        free = new Semaphore(totalUnits);
    }

    /**
     * Waits for {@code bytes}, or for the whole budget if that is less. A thread must never have two loans from one
     * budget.
     */
    public Loan borrow(long bytes) {
        int units = (int) Math.min(totalUnits, (bytes + UNIT_BYTES - 1) / UNIT_BYTES);
        try {
            free.acquire(units);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoreException("interrupted while waiting for memory", e);
        }
        return new Loan(units);
    }

    /** How many threads are waiting. */
    public int waiting() {
        return free.getQueueLength();
    }

    /** Borrowed bytes, returned by closing. */
    public final class Loan implements AutoCloseable {
        private int units;

        private Loan(int units) {
            this.units = units;
        }

        @Override
        public void close() {
            free.release(units);
            units = 0;
        }
    }
}
