package org.onefold.engine.fault;

import org.onefold.engine.internal.Internal;

/** The journal can restore only an earlier state of the catalog. A repair does so only if the loss is accepted. */
public final class JournalGapException extends StoreException {
    private static final long serialVersionUID = 1L;

    @Internal
    public JournalGapException(DamagedException gap) {
        super(gap.getMessage() + ", so all changes from there on would be lost", gap);
    }
}
