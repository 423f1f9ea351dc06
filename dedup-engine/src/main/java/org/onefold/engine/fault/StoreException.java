package org.onefold.engine.fault;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/** The store could not do what was asked. The message names the cause and is fit to show to an operator. */
public class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    @Internal
    public StoreException(String message) {
        super(message);
    }

    @Internal
    public StoreException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
