package org.onefold.engine.internal.base.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;

/**
 * A temporary file of fixed-size blocks. It is created when the first block is stored and is unlinked at once, so that
 * it disappears with the process. It takes at most about half of the free space, and is never synced. Thread-safe.
 */
public final class TemporaryBlockFile implements AutoCloseable {
    private static final int BLOCKS_PER_SPACE_CHECK = 128;

    private final Path path;
    private final int blockBytes;
    private final BitSet used = new BitSet();
    private int firstMaybeFree;
    private int usedCount;

    /** Not a FileChannel, which an interrupt would close for all threads. */
    private @Nullable RandomAccessFile file;

    private boolean closed;

    public TemporaryBlockFile(Path path, int blockBytes) {
        this.path = path;
        this.blockBytes = blockBytes;
    }

    /** Stores a block, and returns its slot. */
    public synchronized int put(byte[] block) {
        int slot = used.nextClearBit(firstMaybeFree);
        if (slot > 0 && slot % BLOCKS_PER_SPACE_CHECK == 0 && slot >= used.length() && usableBytes() < usedBytes()) {
            throw new StoreFullException(path.toString(), null);
        }
        try {
            seek(slot).write(block, 0, blockBytes);
        } catch (IOException e) {
            throw DiskErrors.ofWrite("write", path, e);
        }
        used.set(slot);
        usedCount++;
        firstMaybeFree = slot + 1;
        return slot;
    }

    private long usableBytes() {
        return Disk.local()
                .space(requireNonNull(path.toAbsolutePath().getParent()))
                .usableBytes();
    }

    /** Reads a block, without verifying it. */
    public synchronized byte[] get(int slot) {
        byte[] block = new byte[blockBytes];
        try {
            seek(slot).readFully(block);
        } catch (IOException e) {
            throw DiskErrors.of("read", path, e);
        }
        return block;
    }

    /** Frees a slot. The file shrinks if no later slot is in use. */
    public synchronized void free(int slot) {
        used.clear(slot);
        usedCount--;
        firstMaybeFree = Math.min(firstMaybeFree, slot);
        try {
            if (file != null && used.length() <= slot) {
                file.setLength((long) used.length() * blockBytes);
            }
        } catch (IOException e) {
            // The file stays longer than necessary, and its free slots are reused.
        }
    }

    /** The bytes of the blocks that are in use. */
    public synchronized long usedBytes() {
        return (long) usedCount * blockBytes;
    }

    private RandomAccessFile seek(int slot) throws IOException {
        if (closed) {
            throw new StoreException("the store is closed");
        }
        if (file == null) {
            Disk disk = Disk.local();
            disk.delete(path);
            disk.create(path).close();
            file = new RandomAccessFile(path.toFile(), "rw");
            disk.delete(path);
        }
        file.seek((long) slot * blockBytes);
        return file;
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            // The file's contents are no longer needed.
        }
        file = null;
    }
}
