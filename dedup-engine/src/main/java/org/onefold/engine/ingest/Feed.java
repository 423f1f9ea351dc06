package org.onefold.engine.ingest;

import org.onefold.engine.binary.Slice;
import org.onefold.engine.segment.Location;

/** The segments of one upload, in order. Not thread-safe. */
public interface Feed extends AutoCloseable {
    /**
     * Finds or stores the segment that {@code data} starts with, and pins it.
     *
     * @param data at least the longest segment, unless the upload ends with it
     */
    Location next(Slice data);

    /** Those that it gives to the segments that it stores. */
    NumberRun numbers();

    @Override
    default void close() {
        numbers().close();
    }
}
