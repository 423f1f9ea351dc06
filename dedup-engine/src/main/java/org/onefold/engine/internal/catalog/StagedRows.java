package org.onefold.engine.internal.catalog;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;

/**
 * Segment locations and manifest nodes that uploads have created and that are not in the catalog yet. Other uploads see
 * them at once. Every commit writes all of them, so no commit can depend on an unwritten one. Thread-safe.
 */
public final class StagedRows {
    /** What an entry costs in memory beyond its bytes. */
    private static final int ENTRY_OVERHEAD_BYTES = 160;

    private final Catalog catalog;
    private final Map<Key, byte[]> records = new ConcurrentHashMap<>();
    private final Deque<Change> changes = new ArrayDeque<>();
    private final AtomicLong bytes = new AtomicLong();

    public StagedRows(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Stages a record, replacing any with the same key. What it points to must already be appended to a pack. */
    public synchronized void put(Table table, byte[] key, byte[] value) {
        byte[] replaced = records.put(new Key(table, key), value);
        bytes.addAndGet(weight(value) - (replaced == null ? 0 : weight(replaced)));
    }

    /**
     * Stages a change that reads the catalog before it writes the record {@code key}. The change is invisible until the
     * commit, where it runs after the staged records and the earlier changes.
     */
    public synchronized void defer(Table table, byte[] key, Consumer<CatalogWriter> change) {
        changes.add(new Change(new Key(table, key), change));
        bytes.addAndGet(2 * ENTRY_OVERHEAD_BYTES);
    }

    /** The record, if it is staged. */
    public byte @Nullable [] peek(Table table, byte[] key) {
        return records.get(new Key(table, key));
    }

    /** The record, staged or committed. Never call it within a transaction. */
    public byte @Nullable [] get(Table table, byte[] key) {
        // Check the staged records first, because a record leaves the map only after it has reached the catalog.
        byte[] staged = peek(table, key);
        return staged != null ? staged : catalog.<byte @Nullable []>read(reader -> reader.get(table, key));
    }

    long bytes() {
        return bytes.get();
    }

    /** Takes everything that is staged at one instant, since a record may depend on those staged before it. */
    Batch batch() {
        Map<Key, byte[]> copy;
        List<Change> deferred;
        synchronized (this) {
            copy = new HashMap<>(records);
            deferred = List.copyOf(changes);
        }
        return new Batch(new TreeMap<>(copy), deferred);
    }

    private static int weight(byte[] value) {
        return value.length + ENTRY_OVERHEAD_BYTES;
    }

    /** Records on their way into the catalog. */
    final class Batch {
        private final SortedMap<Key, byte[]> entries;

        private final List<Change> deferred;

        private Batch(SortedMap<Key, byte[]> entries, List<Change> deferred) {
            this.deferred = deferred;
            this.entries = entries;
        }

        void writeTo(CatalogWriter writer) {
            Stream.concat(entries.keySet().stream(), deferred.stream().map(Change::key))
                    .collect(Collectors.groupingBy(Key::table, Collectors.mapping(Key::bytes, Collectors.toList())))
                    .forEach(writer::prefetch);
            entries.forEach((key, value) -> {
                if (!Arrays.equals(writer.get(key.table, key.bytes), value)) {
                    writer.put(key.table, key.bytes, value);
                }
            });
            deferred.forEach(change -> change.work.accept(writer));
        }

        void markCommitted() {
            synchronized (StagedRows.this) {
                deferred.forEach(done -> changes.remove());
            }
            bytes.addAndGet(-2L * ENTRY_OVERHEAD_BYTES * deferred.size());
            entries.forEach((key, value) -> {
                if (records.remove(key, value)) {
                    bytes.addAndGet(-weight(value));
                }
            });
        }
    }

    private record Change(Key key, Consumer<CatalogWriter> work) {}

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
