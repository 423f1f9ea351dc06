package org.onefold.cluster.postgres;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.Table;

/**
 * A catalog key and its table. A PostgreSQL B-tree entry holds at most 2,704 bytes, so a long key is split into a head
 * and a tail. The primary key contains the head and a digest of the tail.
 */
record RowKey(Table table, byte[] bytes) implements Comparable<RowKey> {
    static final int HEAD_BYTES = 2560;

    byte[] head() {
        return Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES));
    }

    boolean hasTail() {
        return bytes.length > HEAD_BYTES;
    }

    byte[] tail() {
        return hasTail() ? Arrays.copyOfRange(bytes, HEAD_BYTES, bytes.length) : new byte[0];
    }

    byte[] digest() {
        try {
            return hasTail() ? MessageDigest.getInstance("SHA-256").digest(tail()) : new byte[0];
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** Returns the smallest key greater than {@code key}. */
    static byte[] after(byte[] key) {
        return Arrays.copyOf(key, key.length + 1);
    }

    /** Returns the smallest key greater than all keys that start with {@code prefix}, or null if there is none. */
    static byte @Nullable [] prefixEnd(byte[] prefix) {
        for (int last = prefix.length - 1; last >= 0; last--) {
            if (prefix[last] != -1) {
                byte[] end = Arrays.copyOf(prefix, last + 1);
                end[last]++;
                return end;
            }
        }
        return null;
    }

    @Override
    public int compareTo(RowKey other) {
        int order = Integer.compare(table.number(), other.table.number());
        return order != 0 ? order : Arrays.compareUnsigned(bytes, other.bytes);
    }
}
