package org.onefold.cluster.bucket;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;

/**
 * Caches blocks of objects in one local file, overwriting the oldest first. Reads are verified against checksums held
 * in memory, so a faulty or full disk, or a slot that was just reused for another block, only causes a miss.
 * Thread-safe.
 */
final class BlockCache implements AutoCloseable {
    static final int BLOCK_BYTES = 256 << 10;

    private static final int PAGE_BYTES = 16 << 10;

    /**
     * An interrupt would close a shared FileChannel for all threads, so several handles are used, each by one thread at
     * a time.
     */
    private static final int FILE_HANDLES = 8;

    private final List<RandomAccessFile> handles = new ArrayList<>();
    private final Map<Block, Entry> entries = new ConcurrentHashMap<>();
    private final @Nullable Block[] slots;
    private int nextSlot;

    BlockCache(Path file, long maxBytes) {
        slots = new Block[Math.toIntExact(Math.max(1, maxBytes / BLOCK_BYTES))];
        try {
            while (handles.size() < FILE_HANDLES) {
                handles.add(new RandomAccessFile(file.toFile(), "rw"));
            }
        } catch (IOException e) {
            close();
            throw new StoreException("cannot create " + file + ": " + e.getMessage(), e);
        }
    }

    boolean has(Block block) {
        return entries.containsKey(block);
    }

    /** Returns a range within one block, or null on a cache miss. */
    byte @Nullable [] read(Block block, int offset, int length) {
        Entry entry = entries.get(block);
        if (entry == null) {
            return null;
        }
        int firstPage = offset / PAGE_BYTES;
        int endPage = (offset + length - 1) / PAGE_BYTES + 1;
        int start = firstPage * PAGE_BYTES;
        byte[] pages = new byte[Math.min(entry.bytes, endPage * PAGE_BYTES) - start];
        RandomAccessFile file = handles.get(entry.slot % FILE_HANDLES);
        try {
            synchronized (file) {
                file.seek((long) entry.slot * BLOCK_BYTES + start);
                file.readFully(pages);
            }
        } catch (IOException e) {
            return null;
        }
        return Arrays.equals(checksums(pages, 0, pages.length), Arrays.copyOfRange(entry.checksums, firstPage, endPage))
                ? Arrays.copyOfRange(pages, offset - start, offset - start + length)
                : null;
    }

    void put(Block block, byte[] bytes, int offset, int length) {
        int[] checksums = checksums(bytes, offset, length);
        int slot;
        synchronized (this) {
            slot = nextSlot;
            nextSlot = (slot + 1) % slots.length;
            Block old = slots[slot];
            if (old != null) {
                entries.computeIfPresent(old, (key, entry) -> entry.slot == slot ? null : entry);
            }
            slots[slot] = block;
            entries.put(block, new Entry(slot, length, checksums));
        }
        RandomAccessFile file = handles.get(slot % FILE_HANDLES);
        try {
            synchronized (file) {
                file.seek((long) slot * BLOCK_BYTES);
                file.write(bytes, offset, length);
            }
        } catch (IOException e) {
            entries.remove(block);
        }
    }

    private static int[] checksums(byte[] bytes, int offset, int length) {
        int[] checksums = new int[(length + PAGE_BYTES - 1) / PAGE_BYTES];
        Arrays.setAll(checksums, page -> {
            var crc = new CRC32C();
            crc.update(bytes, offset + page * PAGE_BYTES, Math.min(PAGE_BYTES, length - page * PAGE_BYTES));
            return (int) crc.getValue();
        });
        return checksums;
    }

    void clear() {
        entries.clear();
    }

    @Override
    public void close() {
        for (RandomAccessFile file : handles) {
            try {
                synchronized (file) {
                    file.close();
                }
            } catch (IOException e) {
                // The cached data is never needed again.
            }
        }
    }

    /** An object's key, and the number of a block within it. */
    record Block(String key, long index) {}

    private record Entry(int slot, int bytes, int[] checksums) {}
}
