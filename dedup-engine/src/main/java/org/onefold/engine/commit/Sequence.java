package org.onefold.engine.commit;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.engine.catalog.Catalog;

/** Hands out numbers from 1 up, never the same one twice, not even after a crash. Thread-safe. */
public final class Sequence {
    private final Catalog catalog;
    private final byte[] key;
    private final int blockSize;
    private long next;
    private long reservedEnd;

    /** Numbers are reserved in the catalog {@code blockSize} at a time; a restart skips the rest of a block. */
    public Sequence(Catalog catalog, String name, int blockSize) {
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

    /** Takes back the unused numbers from {@code from} up to {@code end}, if they were the last ones handed out. */
    public synchronized void giveBack(long from, long end) {
        if (end == next) {
            next = from;
        }
    }
}
