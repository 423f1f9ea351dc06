package org.onefold.engine.commit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;

/**
 * Locations and manifest nodes that uploads have made and the catalog does not have yet. Other uploads see them at
 * once, and every commit writes all of them, so no commit can depend on one that is left behind. Thread-safe.
 */
public final class StagedRecords {
    /** What an entry costs in memory beyond its bytes. */
    private static final int ENTRY_OVERHEAD_BYTES = 160;

    private final Catalog catalog;
    private final Map<Key, byte[]> records = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();

    public StagedRecords(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Stages a record, in place of any other of its key. What it points to must already be appended to a pack. */
    public synchronized void put(Table table, byte[] key, byte[] value) {
        byte[] replaced = records.put(new Key(table, key), value);
        bytes.addAndGet(weight(value) - (replaced == null ? 0 : weight(replaced)));
    }

    /** The record, staged or committed. Never call it within a transaction. */
    public byte @Nullable [] get(Table table, byte[] key) {
        // In this order, because a record leaves the map only after it has reached the catalog.
        byte[] staged = records.get(new Key(table, key));
        return staged != null ? staged : catalog.<byte @Nullable []>read(reader -> reader.get(table, key));
    }

    long bytes() {
        return bytes.get();
    }

    /** Everything that was staged up to one moment, since a record may count on those before it. */
    Batch batch() {
        Map<Key, byte[]> copy;
        synchronized (this) {
            copy = new HashMap<>(records);
        }
        return new Batch(new TreeMap<>(copy));
    }

    private static int weight(byte[] value) {
        return value.length + ENTRY_OVERHEAD_BYTES;
    }

    /** Records on their way into the catalog. */
    final class Batch {
        private final SortedMap<Key, byte[]> entries;

        private Batch(SortedMap<Key, byte[]> entries) {
            this.entries = entries;
        }

        void writeTo(CatalogWriter writer) {
            entries.keySet().stream()
                    .collect(Collectors.groupingBy(Key::table, Collectors.mapping(Key::bytes, Collectors.toList())))
                    .forEach(writer::prefetch);
            entries.forEach((key, value) -> {
                if (!Arrays.equals(writer.get(key.table, key.bytes), value)) {
                    writer.put(key.table, key.bytes, value);
                }
            });
        }

        void markCommitted() {
            entries.forEach((key, value) -> {
                if (records.remove(key, value)) {
                    bytes.addAndGet(-weight(value));
                }
            });
        }
    }

    private record Key(Table table, byte[] bytes) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            int order = Integer.compare(table.number(), other.table.number());
            return order != 0 ? order : Arrays.compareUnsigned(bytes, other.bytes);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && compareTo(key) == 0;
        }

        @Override
        public int hashCode() {
            // Arrays.hashCode gives consecutive big-endian numbers the same few values.
            var crc = new CRC32C();
            crc.update(bytes);
            return (int) crc.getValue() + table.number();
        }
    }
}
