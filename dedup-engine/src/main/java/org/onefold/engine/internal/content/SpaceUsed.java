package org.onefold.engine.internal.content;

/** The size of a set of segments, before and after compression. */
public record SpaceUsed(long uniqueBytes, long storedBytes) {
    static final SpaceUsed NONE = new SpaceUsed(0, 0);

    SpaceUsed plus(SpaceUsed other) {
        return new SpaceUsed(uniqueBytes + other.uniqueBytes, storedBytes + other.storedBytes);
    }
}
