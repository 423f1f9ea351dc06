package org.onefold.server.job;

import java.time.Duration;

/**
 * When a job runs automatically, and how fast.
 *
 * @param every the minimum time from the end of one run to the start of the next; zero for never
 * @param bytesPerSecond the rate limit of a scheduled run; 0 for no limit
 */
public record Schedule(Duration every, TimeWindow window, long bytesPerSecond) {}
