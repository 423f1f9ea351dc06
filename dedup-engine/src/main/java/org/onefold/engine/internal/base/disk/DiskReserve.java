package org.onefold.engine.internal.base.disk;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.onefold.engine.fault.StoreFullException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file that reserves space on each of the store's disks. Deleting data needs free space too, so the reserve is
 * released when a disk fills up. The store then refuses new data until the reserve can be restored. Thread-safe.
 */
public final class DiskReserve {
    private static final Logger LOG = LoggerFactory.getLogger(DiskReserve.class);
    private static final int STEP_BYTES = 1 << 20;

    /** The reserve is restored only if its size divided by this number stays free in addition. */
    private static final int MARGIN_DIVISOR = 8;

    private final Disk disk;
    private final List<Path> directories;
    private final long bytes;
    private volatile boolean released = true;

    public DiskReserve(Disk disk, List<Path> directories, long bytes) {
        this.disk = disk;
        this.directories = directories;
        this.bytes = bytes;
        if (!restore()) {
            directories.forEach(directory -> disk.delete(file(directory)));
            LOG.warn("the disk is full; the store refuses new data until space is freed or added");
        }
    }

    /** Where a directory's reserve is kept. */
    public static Path file(Path directory) {
        return directory.resolve("reserve");
    }

    /** Whether the reserve has been released, so that the store refuses new data. */
    public boolean isReleased() {
        return released;
    }

    /**
     * Throws a {@link StoreFullException} if the reserve is released and cannot be restored. Call before storing data.
     */
    public void requireFreeSpace() {
        if (released && !restore()) {
            throw new StoreFullException(
                    directories.stream().map(Path::toString).collect(Collectors.joining(" or ")), null);
        }
    }

    /** Deletes the reserve files to free their space. Returns false if they were already released. */
    public synchronized boolean release() {
        if (released) {
            return false;
        }
        released = true;
        LOG.warn("the disk is full; the store refuses new data until space is freed or added");
        directories.forEach(directory -> disk.delete(file(directory)));
        return true;
    }

    /** How much can be written to each disk without touching the reserve. */
    public long usableBytes() {
        return directories.stream()
                .mapToLong(directory -> disk.space(directory).usableBytes())
                .min()
                .orElseThrow();
    }

    /** Recreates the reserve files if there is enough free space, and returns whether the reserve is in place. */
    public synchronized boolean restore() {
        if (!released) {
            return true;
        }
        List<Path> lacking = directories.stream()
                .filter(directory -> disk.size(file(directory)) != bytes)
                .toList();
        if (lacking.stream()
                .anyMatch(directory -> disk.space(directory).usableBytes() < bytes + bytes / MARGIN_DIVISOR)) {
            return false;
        }
        try {
            lacking.forEach(this::fill);
            released = false;
        } catch (StoreFullException e) {
            lacking.forEach(directory -> disk.delete(file(directory)));
        }
        return !released;
    }

    private void fill(Path directory) {
        disk.delete(file(directory));
        try (AppendableFile out = disk.create(file(directory))) {
            for (long done = 0; done < bytes; done += STEP_BYTES) {
                // Zeros would take no space on a file system that compresses.
                byte[] randomBytes = new byte[(int) Math.min(STEP_BYTES, bytes - done)];
                new SplittableRandom().nextBytes(randomBytes);
                out.append(randomBytes);
            }
        }
    }
}
