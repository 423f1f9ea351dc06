package org.onefold.engine.fault;

/** Stored bytes are missing, or are not what was written. */
public final class DamagedException extends StoreException {
    private static final long serialVersionUID = 1L;

    public DamagedException(String what, String problem) {
        super(what + " is damaged: " + problem);
    }
}
