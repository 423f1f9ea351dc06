package org.onefold.server.job;

/**
 * The parameters of one run of a job.
 *
 * @param scheduled whether the schedule started the run, rather than a user
 * @param bytesPerSecond the maximum rate at which the run reads packs; 0 for no limit
 */
public record JobRequest(boolean scheduled, boolean dryRun, long bytesPerSecond) {}
