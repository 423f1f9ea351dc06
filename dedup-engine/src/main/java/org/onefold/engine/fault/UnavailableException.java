package org.onefold.engine.fault;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/**
 * A service that stores the catalog or the packs does not answer, or refuses requests. This does not mean that data is
 * damaged, and the same call may be retried.
 */
public class UnavailableException extends StoreException {
    private static final long serialVersionUID = 1L;

    @Internal
    public UnavailableException(String service, String problem, @Nullable Throwable cause) {
        super(service + " is unavailable: " + problem, cause);
    }
}
