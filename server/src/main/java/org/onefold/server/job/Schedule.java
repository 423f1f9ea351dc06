package org.onefold.server.job;

import java.time.Duration;

/**
 * When a job runs by itself, and how fast.
 *
 * @param every the least time from the end of one run to the start of the next; zero for never
 * @param bytesPerSecond 0 for no limit
 */
public record Schedule(Duration every, TimeWindow window, long bytesPerSecond) {}
