package org.onefold.engine.fault;

import org.onefold.engine.internal.Internal;

/**
 * A write or a sync failed, so what the disk holds is unknown, or the catalog was found damaged. Reads go on; writes
 * are refused until the store is reopened.
 */
public final class WritingStoppedException extends StoreException {
    private static final long serialVersionUID = 1L;

    @Internal
    public WritingStoppedException(Throwable cause) {
        super("writing has stopped until the store is restarted: " + cause.getMessage(), cause);
    }

    /** For a cause that a restart alone does not remove. */
    @Internal
    public WritingStoppedException(String remedy, Throwable cause) {
        super("writing has stopped: " + cause.getMessage() + "; " + remedy, cause);
    }
}
