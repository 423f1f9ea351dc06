package org.onefold.benchmark.space.store;

/**
 * The size of a store's packs as a series is deleted and reclaimed.
 *
 * @param seriesBytes the size with all files
 * @param newestBytes the size with only the newest file left
 * @param freshBytes the size of a new store that was given only the newest file
 * @param emptyBytes the size with nothing left
 * @param reclaimSeconds the duration of the reclaim that led to {@code newestBytes}
 */
public record ReclaimMeasurement(
        long seriesBytes, long newestBytes, long freshBytes, long emptyBytes, double reclaimSeconds) {}
