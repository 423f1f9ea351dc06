package org.onefold.engine.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;

/** Hands out numbers from 1 up, never the same one twice, not even after a crash. Thread-safe. */
public final class NumberSequence {
    private final Catalog catalog;
    private final String name;
    private final int blockSize;
    private final @Nullable Table numberedTable;
    private long next;
    private long reservedEnd;

    /** Numbers are reserved in the catalog {@code blockSize} at a time; a restart skips the rest of a block. */
    private NumberSequence(Catalog catalog, String name, int blockSize, @Nullable Table numberedTable) {
        this.catalog = catalog;
        this.name = name;
        this.blockSize = blockSize;
        this.numberedTable = numberedTable;
    }

    public static NumberSequence ofPacks(Catalog catalog) {
        return new NumberSequence(catalog, "packs", 16, null);
    }

    /** The sequence of segment numbers. It throws rather than hand out a number that already has a location. */
    public static NumberSequence ofSegments(Catalog catalog) {
        return new NumberSequence(catalog, "segments", 1 << 16, EngineTables.LOCATIONS);
    }

    /** The same sequence with another block size. With 1, each number is above all that any process got before. */
    public NumberSequence inBlocksOf(int size) {
        return new NumberSequence(catalog, name, size, numberedTable);
    }

    /** Returns the first of {@code count} consecutive numbers, all above any that is in use. */
    public synchronized long take(int count) {
        if (reservedEnd - next < count) {
            int size = Math.max(blockSize, count);
            next = catalog.write(writer -> {
                long start = stored(writer);
                checkUnused(writer, start);
                store(writer, start + size);
                return start;
            });
            reservedEnd = next + size;
        }
        next += count;
        return next - count;
    }

    /** Takes back the unused numbers from {@code from} up to {@code end}, if they were the last ones handed out. */
    public synchronized void returnUnused(long from, long end) {
        if (end == next) {
            next = from;
        }
    }

    /** Returns a number that is greater than every number in use. */
    public synchronized long next() {
        return reservedEnd == 0 ? firstUnreserved() : next;
    }

    /** Returns the first number that no process has reserved. */
    public long firstUnreserved() {
        return catalog.read(this::stored);
    }

    /** Makes sure that later reservations lie above {@code number}. */
    public void skipPast(long number) {
        catalog.write(writer -> {
            store(writer, Math.max(stored(writer), number + 1));
            return true;
        });
    }

    private long stored(CatalogReader reader) {
        byte[] stored = reader.get(EngineTables.SEQUENCES, name.getBytes(UTF_8));
        return stored == null ? 1 : new ByteSource("a sequence", stored).varint();
    }

    private void store(CatalogWriter writer, long firstUnreserved) {
        writer.put(
                EngineTables.SEQUENCES,
                name.getBytes(UTF_8),
                new ByteSink().varint(firstUnreserved).toBytes());
    }

    /** A damaged key makes the sequence's row look absent, and restarting at 1 would give old numbers new bytes. */
    private void checkUnused(CatalogReader reader, long start) {
        if (numberedTable != null) {
            reader.scan(numberedTable, new ByteSink().u64(start).toBytes(), (number, value) -> {
                throw new DamagedException(
                        "the catalog", "its sequence of " + name + " would hand out numbers that are already in use");
            });
        }
    }
}
