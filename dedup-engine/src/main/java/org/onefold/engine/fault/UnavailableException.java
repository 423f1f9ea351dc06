package org.onefold.engine.fault;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/**
 * A service that holds the catalog or the packs does not answer, or refuses. That says nothing about the data, and
 * stops nothing for good: the same call may be made again.
 */
public class UnavailableException extends StoreException {
    private static final long serialVersionUID = 1L;

    @Internal
    public UnavailableException(String service, String problem, @Nullable Throwable cause) {
        super(service + " is unavailable: " + problem, cause);
    }
}
