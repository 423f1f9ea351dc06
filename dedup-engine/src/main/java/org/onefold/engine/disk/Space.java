package org.onefold.engine.disk;

/** The size of a file system, and how much of it this process could still write. */
public record Space(long totalBytes, long usableBytes) {}
