package org.onefold.benchmark.space;

import org.jspecify.annotations.Nullable;
import org.onefold.benchmark.space.store.ReclaimMeasurement;

/** What one series cost in one store, whose every file came back unchanged. */
record Measurement(
        long storedBytes,
        double storeSeconds,
        double readSeconds,
        @Nullable ReadSpeeds readSpeeds,
        @Nullable ReclaimMeasurement shrinkage) {
    /** How fast a server sends the oldest and the newest file. */
    record ReadSpeeds(double firstBytesPerSecond, double lastBytesPerSecond) {}
}
