package org.onefold.engine.internal.dedup;

import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.internal.content.Pins;

/**
 * Allocates the segment numbers of one upload. It takes them in runs, so that concurrent uploads still get long
 * extents. Not thread-safe.
 */
public final class SegmentNumberAllocator implements AutoCloseable {
    private static final int MAX_NUMBERS = 1024;

    private final NumberSequence sequence;
    private final int size;
    private final Pins.Hold hold;

    private long next;
    private long end;

    /** Takes no number until one is needed. Each is pinned by {@code hold}. */
    public SegmentNumberAllocator(NumberSequence sequence, long expectedSegments, Pins.Hold hold) {
        this.hold = hold;
        this.sequence = sequence;
        this.size = (int) Math.max(1, Math.min(expectedSegments, MAX_NUMBERS));
    }

    long next() {
        if (next == end) {
            next = sequence.take(size);
            end = next + size;
        }
        if (!hold.pin(next)) {
            throw new IllegalStateException("segment number " + next + " was handed out twice");
        }

        return next++;
    }

    @Override
    public void close() {
        sequence.returnUnused(next, end);
        end = 0;
        next = 0;
    }
}
