package org.onefold.engine.internal.base;

import org.onefold.engine.bytes.Slice;

/**
 * A buffer that one stream reuses. It stays in the CPU cache, whereas a new array for each segment would have to be
 * fetched and zeroed. Not thread-safe.
 */
public final class ScratchBuffer {
    private byte[] bytes = {};

    /** Returns {@code length} bytes of undefined content, which the caller may use until the next call. */
    public Slice take(int length) {
        if (bytes.length < length) {
            bytes = new byte[length];
        }
        return new Slice(bytes, 0, length);
    }
}
