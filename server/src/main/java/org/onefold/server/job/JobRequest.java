package org.onefold.server.job;

/**
 * How to run a job once.
 *
 * @param scheduled whether the schedule started it, rather than a person
 * @param bytesPerSecond the most that it may read of packs; 0 for no limit
 */
public record JobRequest(boolean scheduled, boolean dryRun, long bytesPerSecond) {}
