package org.onefold.engine.internal.base.disk;

/** The size of a file system, and how much of it this process could still write. */
public record DiskSpace(long totalBytes, long usableBytes) {}
