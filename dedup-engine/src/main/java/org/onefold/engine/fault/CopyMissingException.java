package org.onefold.engine.fault;

import org.onefold.engine.internal.Internal;

/** The store's second copy is missing, for example because its disk is not mounted. It is recreated only on request. */
public final class CopyMissingException extends StoreException {
    private static final long serialVersionUID = 1L;

    @Internal
    public CopyMissingException(String copy) {
        super("the second copy in " + copy + " was there before, and is now missing or empty");
    }
}
