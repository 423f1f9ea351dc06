package org.onefold.engine.internal.base;

import org.onefold.engine.bytes.Slice;

/**
 * Memory that one stream uses over and over. It stays in the processor's cache, where a new array for each segment
 * would have to be fetched and cleared. Not thread-safe.
 */
public final class ScratchBuffer {
    private byte[] bytes = {};

    /** So many bytes, with whatever was in them. They are the caller's until the next call. */
    public Slice take(int length) {
        if (bytes.length < length) {
            bytes = new byte[length];
        }
        return new Slice(bytes, 0, length);
    }
}
