package org.onefold.benchmark.space.store;

/**
 * The length of a store's packs as a series is deleted and its space is taken back.
 *
 * @param seriesBytes with all files
 * @param newestBytes with only the newest left
 * @param freshBytes of a new store that was given only the newest
 * @param emptyBytes with nothing left
 * @param reclaimSeconds what it took to get down to {@code newestBytes}
 */
public record ReclaimMeasurement(
        long seriesBytes, long newestBytes, long freshBytes, long emptyBytes, double reclaimSeconds) {}
