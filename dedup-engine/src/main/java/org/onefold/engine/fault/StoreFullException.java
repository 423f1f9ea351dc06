package org.onefold.engine.fault;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/** A write failed for lack of free space. It changed nothing, and may be retried. */
public final class StoreFullException extends StoreException {
    private static final long serialVersionUID = 1L;

    @Internal
    public StoreFullException(String file, @Nullable Throwable cause) {
        super("no space left to write " + file, cause);
    }
}
