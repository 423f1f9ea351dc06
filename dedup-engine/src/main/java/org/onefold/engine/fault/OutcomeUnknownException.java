package org.onefold.engine.fault;

import org.onefold.engine.internal.Internal;

/**
 * The catalog became unavailable during a commit, and did not return in time to tell the outcome. The commit takes
 * effect either completely or not at all.
 */
@Internal
public final class OutcomeUnknownException extends UnavailableException {
    private static final long serialVersionUID = 1L;

    public OutcomeUnknownException(String service, Throwable cause) {
        super(service, "it is unknown whether a commit took effect (" + cause.getMessage() + ")", cause);
    }
}
