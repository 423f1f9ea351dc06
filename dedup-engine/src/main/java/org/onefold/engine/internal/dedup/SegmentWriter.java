package org.onefold.engine.internal.dedup;

import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.storage.SegmentLocation;

/** The segments of one upload, in order. Not thread-safe. */
public interface SegmentWriter extends AutoCloseable {
    /** How much data the next call needs to see. It is never more than before the first. */
    int wantedBytes();

    /**
     * Finds or stores the segment that {@code data} starts with, and pins it.
     *
     * @param data at least the wanted bytes, unless the upload ends with it
     */
    SegmentLocation next(Slice data);

    /** Whether it had to store the last segment. */
    boolean wasNew();

    @Override
    void close();
}
