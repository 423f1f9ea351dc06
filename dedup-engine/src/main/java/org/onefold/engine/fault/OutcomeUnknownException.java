package org.onefold.engine.fault;

import org.onefold.engine.internal.Internal;

/** The catalog went away during a commit, and was not back in time to tell. All of it may take effect, or none. */
@Internal
public final class OutcomeUnknownException extends UnavailableException {
    private static final long serialVersionUID = 1L;

    public OutcomeUnknownException(String service, Throwable cause) {
        super(service, "it is unknown whether a commit took effect (" + cause.getMessage() + ")", cause);
    }
}
