package org.onefold.s3.model;

/** A bucket's versioning state. Once changed, it never returns to {@link #OFF}. */
public enum Versioning {
    OFF,
    ENABLED,
    SUSPENDED
}
