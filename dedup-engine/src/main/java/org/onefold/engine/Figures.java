package org.onefold.engine;

import org.onefold.engine.internal.Internal;

/**
 * What an account, or the whole store, holds and takes.
 *
 * @param objects the references
 * @param logicalBytes the lengths of their contents, added up
 * @param uniqueBytes what is left once repeats are removed, before compression
 * @param storedBytes the pack bytes that it needs
 * @param exclusiveBytes the pack bytes that nobody else needs
 */
public record Figures(long objects, long logicalBytes, long uniqueBytes, long storedBytes, long exclusiveBytes) {
    @Internal
    public static final Figures EMPTY = new Figures(0, 0, 0, 0, 0);

    @Internal
    public Figures {}

    /** Logical over unique bytes. Like the other ratios, it is 1 if there is nothing to divide by. */
    public double dedupRatio() {
        return ratio(logicalBytes, uniqueBytes);
    }

    /** Unique over stored bytes. */
    public double compressionRatio() {
        return ratio(uniqueBytes, storedBytes);
    }

    /** Logical over stored bytes. */
    public double totalRatio() {
        return ratio(logicalBytes, storedBytes);
    }

    private static double ratio(long before, long after) {
        return after == 0 ? 1 : (double) before / after;
    }
}
