package org.onefold.server.transfer;

import java.util.concurrent.atomic.LongAdder;

/**
 * What a push, or one pass of a mirror, has done.
 *
 * @param copiedBytes the lengths of the objects that it made
 * @param sentBytes those of them that it had to send, before compression
 */
public record TransferTotals(long copied, long unchanged, long deleted, long copiedBytes, long sentBytes) {
    /** Counts from many threads. */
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
