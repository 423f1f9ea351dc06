package org.onefold.server.transfer;

import java.util.concurrent.atomic.LongAdder;

/**
 * The totals of a push, or of one pass of a mirror.
 *
 * @param copiedBytes the total length of the objects that were created
 * @param sentBytes how many of those bytes had to be sent, before compression
 */
public record TransferTotals(long copied, long unchanged, long deleted, long copiedBytes, long sentBytes) {
    /** Accumulates the totals. Thread-safe. */
    static final class Counter {
        final LongAdder copied = new LongAdder();
        final LongAdder unchanged = new LongAdder();
        final LongAdder deleted = new LongAdder();
        final LongAdder copiedBytes = new LongAdder();

        TransferTotals sum(long sentBytes) {
            return new TransferTotals(copied.sum(), unchanged.sum(), deleted.sum(), copiedBytes.sum(), sentBytes);
        }
    }
}
