package org.onefold.s3.http;

/**
 * Ends an operation that needs more of the request's body in one piece than has arrived. The operation is performed
 * again from its start once those bytes are there, so it must have changed nothing and must hold nothing.
 */
public final class BodyPendingException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long bytes;

    BodyPendingException(long bytes) {
        super(null, null, false, false);
        this.bytes = bytes;
    }

    public long bytes() {
        return bytes;
    }
}
