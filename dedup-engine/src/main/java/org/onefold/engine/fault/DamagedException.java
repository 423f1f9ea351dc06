package org.onefold.engine.fault;

import org.onefold.engine.internal.Internal;

/** Stored bytes are missing, or are not what was written. */
public final class DamagedException extends StoreException {
    private static final long serialVersionUID = 1L;

    private final boolean confirmed;

    @Internal
    public DamagedException(String what, String problem) {
        super(what + " is damaged: " + problem);
        confirmed = true;
    }

    /** For a read that failed with an I/O error, so that the state of the bytes is unknown. */
    @Internal
    public DamagedException(String what, StoreException readError) {
        super(what + " cannot be read: " + readError.getMessage(), readError);
        confirmed = false;
    }

    /** Whether wrong or missing bytes were seen. If not, a later read may succeed, so no damage may be recorded. */
    @Internal
    public boolean isConfirmed() {
        return confirmed;
    }
}
