package org.onefold.engine.fault;

import org.onefold.engine.internal.Internal;

/**
 * The store refuses writes, either because a write or a sync failed and left the disk in an unknown state, or because
 * the catalog is damaged. Reads continue. Writes are refused until the store is reopened.
 */
public final class WritingStoppedException extends StoreException {
    private static final long serialVersionUID = 1L;

    @Internal
    public WritingStoppedException(Throwable cause) {
        super("writing has stopped until the store is restarted: " + cause.getMessage(), cause);
    }

    /** For a cause that a restart alone does not fix. The {@code remedy} tells the operator what to do. */
    @Internal
    public WritingStoppedException(String remedy, Throwable cause) {
        super("writing has stopped: " + cause.getMessage() + "; " + remedy, cause);
    }
}
