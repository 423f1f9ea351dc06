package org.onefold.engine.internal.base.disk;

import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;

/** A file that only grows. One thread may append while another syncs. */
public interface AppendableFile extends AutoCloseable {
    /**
     * Appends all of the bytes. After a failure other than those below, the end of the file is unknown.
     *
     * @throws StoreFullException if there is no free space; nothing was appended
     * @throws UnavailableException if the storage is unavailable; nothing was appended
     */
    void append(byte[] bytes);

    /** Truncates the file to {@code length} bytes. Like an append, this is durable only after a sync. */
    void truncate(long length);

    /**
     * Makes all completed appends durable. After a failure they may be lost, even if a retry succeeds.
     *
     * @throws UnavailableException the only failure that loses nothing; a later sync makes the appends durable
     */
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
