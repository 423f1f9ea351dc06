package org.onefold.engine.bytes;

import java.util.Arrays;
import java.util.Objects;
import org.onefold.engine.internal.Internal;

/** A view of part of an array that someone else owns. */
@Internal
public record Slice(byte[] array, int offset, int length) {
    public Slice {
        Objects.checkFromIndexSize(offset, length, array.length);
    }

    public static Slice of(byte[] array) {
        return new Slice(array, 0, array.length);
    }

    public Slice first(int count) {
        return new Slice(array, offset, count);
    }

    /** All but the first {@code count} bytes. */
    public Slice after(int count) {
        return new Slice(array, offset + count, length - count);
    }

    public boolean contentEquals(byte[] other) {
        return Arrays.equals(array, offset, offset + length, other, 0, other.length);
    }

    /** Overwrites this slice with the first bytes of {@code source}. */
    public void copyFrom(byte[] source) {
        System.arraycopy(source, 0, array, offset, length);
    }

    /** Returns the backing array if the slice covers all of it, and otherwise a copy. */
    public byte[] toArray() {
        return length == array.length ? array : copy();
    }

    public byte[] copy() {
        return Arrays.copyOfRange(array, offset, offset + length);
    }
}
