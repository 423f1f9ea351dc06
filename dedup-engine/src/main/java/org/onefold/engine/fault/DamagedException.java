package org.onefold.engine.fault;

import org.onefold.engine.internal.Internal;

/** Stored bytes are missing, or are not what was written. */
public final class DamagedException extends StoreException {
    private static final long serialVersionUID = 1L;

    @Internal
    public DamagedException(String what, String problem) {
        super(what + " is damaged: " + problem);
    }
}
