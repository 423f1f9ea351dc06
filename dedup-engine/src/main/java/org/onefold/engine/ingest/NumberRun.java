package org.onefold.engine.ingest;

import org.onefold.engine.commit.Sequence;

/**
 * The segment numbers of one upload. They are taken in runs, so that uploads side by side still make long extents.
 * Not thread-safe.
 */
public final class NumberRun implements AutoCloseable {
    private static final int MOST_NUMBERS = 1024;

    private final Sequence sequence;
    private final int size;
    private long next;
    private long end;

    /** Takes no number until one is needed. */
    public NumberRun(Sequence sequence, long expectedSegments) {
        this.sequence = sequence;
        this.size = (int) Math.max(1, Math.min(expectedSegments, MOST_NUMBERS));
    }

    long next() {
        if (next == end) {
            next = sequence.take(size);
            end = next + size;
        }
        return next++;
    }

    @Override
    public void close() {
        sequence.giveBack(next, end);
        end = 0;
        next = 0;
    }
}
