package org.onefold.s3.http;

import java.io.IOException;

/**
 * Work that moves at a client's pace, and gives up its thread when the client falls behind. One thread calls it at a
 * time, though not always the same.
 */
public interface Transfer {
    /**
     * Goes on as far as the client allows.
     *
     * @return whether it has ended; false only right after the request's or the response's body was not ready
     */
    boolean advance() throws IOException;

    /** Gives up the memory that it can do without while it waits. */
    default void suspend() {}
}
