package org.onefold.s3.payload;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes the bytes of an object or a part to a stream, as they arrive from the client. */
public interface BodySource {
    /** Writes what has arrived. The result is null until all is written, and has matched every signature and digest. */
    BodyDigests.@Nullable Result advance() throws IOException;

    /** Gives up its buffers until the next call. */
    default void suspend() {}
}
