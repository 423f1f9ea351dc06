package org.onefold.engine.fault;

import org.onefold.engine.internal.Internal;

/** The journal gives the catalog only as it was at an earlier time. A repair goes back to that only if it is told to. */
public final class JournalGapException extends StoreException {
    private static final long serialVersionUID = 1L;

    @Internal
    public JournalGapException(DamagedException gap) {
        super(gap.getMessage() + ", so all changes from there on would be lost", gap);
    }
}
