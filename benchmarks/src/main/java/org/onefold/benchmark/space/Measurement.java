package org.onefold.benchmark.space;

import org.jspecify.annotations.Nullable;
import org.onefold.benchmark.space.store.ReclaimMeasurement;

/**
 * The result of storing one series in one store and reading it back intact.
 *
 * @param shrinkage the effect of deletes and a reclaim, if measured; cached results use this name in their JSON
 */
record Measurement(
        long storedBytes,
        double storeSeconds,
        double readSeconds,
        @Nullable ReadSpeeds readSpeeds,
        @Nullable ReclaimMeasurement shrinkage) {
    /** How fast a server sends the oldest and the newest file. */
    record ReadSpeeds(double firstBytesPerSecond, double lastBytesPerSecond) {}
}
