package org.onefold.s3.http;

import java.io.IOException;

/**
 * Work that proceeds at the client's pace, and releases its thread when the client falls behind. It is called by one
 * thread at a time, but not always the same thread.
 */
public interface Transfer {
    /**
     * Makes as much progress as the client allows.
     *
     * @return whether the transfer has finished; false only directly after the request or response body was not ready
     */
    boolean advance() throws IOException;

    /** Releases the memory that the transfer does not need while it waits. */
    default void suspend() {}
}
