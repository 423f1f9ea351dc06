package org.onefold.s3.http;

/**
 * Thrown when an operation needs more of the request body at once than has arrived. The operation is restarted from the
 * beginning when the bytes are available, so it must not have changed anything or hold any resources.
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
