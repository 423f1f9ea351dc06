package org.onefold.engine.internal.base.disk;

import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;

/** A file that only grows. One thread may append while another syncs. */
public interface AppendableFile extends AutoCloseable {
    /**
     * Appends all of the bytes.
     *
     * @throws StoreFullException if there is no room; then none was appended, as after an {@link UnavailableException}.
     * After any other failure the end of the
     *     file is unknown.
     */
    void append(byte[] bytes);

    /** Takes back all but the first {@code length} bytes. That too is durable only after a sync. */
    void truncate(long length);

    /** Makes all appends that have returned durable. After a failure they may be lost, whatever a retry says.
     *
     * @throws UnavailableException the one failure that loses nothing; a later sync makes up for it */
    void sync();

    /**
     * Whether something else has deleted, replaced or shortened the file, so that a restart would not find all that was
     * appended. Call it on the thread that appends.
     */
    default boolean isDetached() {
        return false;
    }

    /** Closes without syncing. */
    @Override
    void close();
}
