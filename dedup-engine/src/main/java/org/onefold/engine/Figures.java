package org.onefold.engine;

import org.onefold.engine.internal.Internal;

/**
 * The usage figures of an account or of the whole store.
 *
 * @param objects the number of references
 * @param logicalBytes the total length of the referenced contents
 * @param uniqueBytes the size after deduplication and before compression
 * @param storedBytes the pack bytes that the contents need
 * @param exclusiveBytes the pack bytes that no other account needs
 */
public record Figures(long objects, long logicalBytes, long uniqueBytes, long storedBytes, long exclusiveBytes) {
    @Internal
    public static final Figures EMPTY = new Figures(0, 0, 0, 0, 0);

    @Internal
    public Figures {}

    /** Logical bytes divided by unique bytes. Like the other ratios, it is 1 if the divisor is zero. */
    public double dedupRatio() {
        return ratio(logicalBytes, uniqueBytes);
    }

    /** Unique bytes divided by stored bytes. */
    public double compressionRatio() {
        return ratio(uniqueBytes, storedBytes);
    }

    /** Logical bytes divided by stored bytes. */
    public double totalRatio() {
        return ratio(logicalBytes, storedBytes);
    }

    private static double ratio(long before, long after) {
        return after == 0 ? 1 : (double) before / after;
    }
}
