package org.onefold.engine.catalog;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/**
 * The read operations of a transaction. Valid only inside the transaction and on its thread. Keys sort as unsigned
 * bytes.
 */
public interface CatalogReader {
    /** Returns the key's value in an array that the caller owns, or null if the key is absent. */
    byte @Nullable [] get(Table table, byte[] key);

    /** Announces keys that are about to be read, so that a remote catalog can fetch them in one request. */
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
        /** Returns whether the scan should continue. */
        boolean visit(byte[] key, byte[] value);
    }
}
