package org.onefold.engine.catalog;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/** The reads of a transaction. Valid only within its work, on that thread. Keys sort as unsigned bytes. */
public interface CatalogReader {
    /** A value that the caller owns; null if the key has none. */
    byte @Nullable [] get(Table table, byte[] key);

    /** Tells of keys that are about to be read, so that a catalog on another machine can fetch them together. */
    @Internal
    default void prefetch(Table table, List<byte[]> keys) {}

    /** Visits the entries from {@code from} on, in order. The visitor may read, but not write. */
    void scan(Table table, byte[] from, Visitor visitor);

    /** Visits the entries from {@code from} on, for as long as their keys start with {@code prefix}. */
    default void scan(Table table, byte[] prefix, byte[] from, Visitor visitor) {
        byte[] start = Arrays.compareUnsigned(from, prefix) > 0 ? from : prefix;
        scan(
                table,
                start,
                (key, value) -> key.length >= prefix.length
                        && Arrays.equals(key, 0, prefix.length, prefix, 0, prefix.length)
                        && visitor.visit(key, value));
    }

    /** Receives entries, and owns the arrays that it is given. */
    @FunctionalInterface
    interface Visitor {
        /** Returns whether to go on. */
        boolean visit(byte[] key, byte[] value);
    }
}
