package org.onefold.engine.internal.dedup;

import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.storage.SegmentLocation;

/** Turns one upload's bytes into stored segments, in order. Not thread-safe. */
public interface SegmentWriter extends AutoCloseable {
    /** How many bytes the next call of {@link #next} needs. The value never exceeds its initial one. */
    int wantedBytes();

    /**
     * Finds or stores the segment that {@code data} starts with, and pins it.
     *
     * @param data at least the wanted bytes, unless the upload ends with it
     */
    SegmentLocation next(Slice data);

    /** Whether the last segment had to be stored, because it was not a duplicate. */
    boolean wasNew();

    @Override
    void close();
}
