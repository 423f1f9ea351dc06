package org.onefold.engine.commit;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;

/** Hands out numbers from 1 up, never the same one twice, not even after a crash. Thread-safe. */
public final class Sequence {
    private final Catalog catalog;
    private final byte[] key;
    private final int blockSize;
    private final @Nullable Table numbered;
    private long next;
    private long reservedEnd;

    /** Numbers are reserved in the catalog {@code blockSize} at a time; a restart skips the rest of a block. */
    public Sequence(Catalog catalog, String name, int blockSize) {
        this(catalog, name, blockSize, null);
    }

    /** A sequence for the 8-byte keys of {@code numbered}, which fails rather than hand out one that is in use. */
    public Sequence(Catalog catalog, String name, int blockSize, @Nullable Table numbered) {
        this.numbered = numbered;
        this.catalog = catalog;
        this.key = name.getBytes(UTF_8);
        this.blockSize = blockSize;
    }

    /** Returns the first of {@code count} consecutive numbers, all above any that is in use. */
    public synchronized long take(int count) {
        if (reservedEnd - next < count) {
            int size = Math.max(blockSize, count);
            long first = catalog.write(writer -> {
                byte[] stored = writer.get(EngineTables.SEQUENCES, key);
                long start = stored == null ? 1 : new ByteSource("a sequence", stored).varint();
                checkUnused(writer, start);
                writer.put(
                        EngineTables.SEQUENCES,
                        key,
                        new ByteSink().varint(start + size).toBytes());
                return start;
            });
            next = first;
            reservedEnd = first + size;
        }
        next += count;
        return next - count;
    }

    /** A damaged key makes the sequence look absent, and starting again would put new bytes under old numbers. */
    private void checkUnused(CatalogReader reader, long start) {
        if (numbered != null) {
            reader.scan(numbered, new ByteSink().u64(start).toBytes(), (number, value) -> {
                throw new DamagedException(
                        "the catalog", "its sequence of " + new String(key, UTF_8) + " is behind the numbers in use");
            });
        }
    }

    /** Takes back the unused numbers from {@code from} up to {@code end}, if they were the last ones handed out. */
    public synchronized void giveBack(long from, long end) {
        if (end == next) {
            next = from;
        }
    }
}
