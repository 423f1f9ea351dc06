package org.onefold.engine.ingest;

import org.onefold.engine.commit.Sequence;
import org.onefold.engine.pin.Pins;

/**
 * The segment numbers of one upload. They are taken in runs, so that uploads side by side still make long extents.
 * Not thread-safe.
 */
public final class NumberRun implements AutoCloseable {
    private static final int MOST_NUMBERS = 1024;

    private final Sequence sequence;
    private final int size;
    private final Pins.Hold hold;
    private long first;
    private long taken;
    private long next;
    private long end;

    /** Takes no number until one is needed. Each is pinned by {@code hold}. */
    public NumberRun(Sequence sequence, long expectedSegments, Pins.Hold hold) {
        this.hold = hold;
        this.sequence = sequence;
        this.size = (int) Math.max(1, Math.min(expectedSegments, MOST_NUMBERS));
    }

    long next() {
        if (next == end) {
            next = sequence.take(size);
            end = next + size;
        }
        if (!hold.pin(next)) {
            throw new IllegalStateException("segment number " + next + " was handed out twice");
        }
        first = taken++ == 0 ? next : first;
        return next++;
    }

    /** The first number that was used; 0 if none was. */
    public long first() {
        return first;
    }

    /** How many were used. */
    public long taken() {
        return taken;
    }

    @Override
    public void close() {
        sequence.giveBack(next, end);
        end = 0;
        next = 0;
    }
}
