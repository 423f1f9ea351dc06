package org.onefold.s3.model;

/** Whether a bucket keeps what is overwritten or deleted. It never returns to {@link #OFF}. */
public enum Versioning {
    OFF,
    ENABLED,
    SUSPENDED
}
