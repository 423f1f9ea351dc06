package org.onefold.s3.payload;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes the bytes of an object or a part to a stream, as they arrive from the client. */
public interface BodySource {
    /**
     * Writes the bytes that have arrived. Returns null until the whole body is written and every signature and digest
     * has been verified.
     */
    BodyDigests.@Nullable Result advance() throws IOException;

    /** Releases its buffers until the next call of {@link #advance}. */
    default void suspend() {}
}
