package org.onefold.engine.internal.base.disk;

import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;

/** A file that any number of threads read at once. */
public interface ReadableFile extends AutoCloseable {
    /**
     * Reads exactly {@code length} bytes.
     *
     * @throws DamagedException if the file ends before them
     */
    byte[] read(long offset, int length);

    /** Like {@link #read(long, int)}, into the caller's memory. */
    default void read(long offset, Slice target) {
        target.copyFrom(read(offset, target.length()));
    }

    /** Whether the file has been deleted or replaced since it was opened. Reads would still show the old one. */
    default boolean isDetached() {
        return false;
    }

    /** Frees the handle. Reads that are under way still succeed. */
    @Override
    void close();
}
