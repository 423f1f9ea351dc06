package org.onefold.engine.internal.content;

/** What a set of segments takes, before and after compression. */
public record Weight(long uniqueBytes, long storedBytes) {
    static final Weight NONE = new Weight(0, 0);

    Weight plus(Weight other) {
        return new Weight(uniqueBytes + other.uniqueBytes, storedBytes + other.storedBytes);
    }
}
