package org.onefold.engine.internal.base.disk;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;

/**
 * A file system, with durability made explicit: a file's bytes survive a power cut only after
 * {@link AppendableFile#sync}, and its name only after {@link #syncDirectory}.
 *
 * <p>Implementations are thread-safe and are not disturbed by interrupts. They fail with a {@link StoreException}
 * that names the path: a {@link StoreFullException} where there is no room.
 */
public interface Disk {
    /** Ends the name of a file that {@link #replace} has not finished. */
    String TEMP_SUFFIX = ".new";

    /** The machine's own file system. What it creates is for the owner alone. */
    static Disk local() {
        return new LocalDisk();
    }

    /** Creates an empty file, which must not exist. */
    AppendableFile create(Path file);

    /**
     * Opens a file for reading, which sees later appends too.
     *
     * @throws DamagedException if the file is missing
     */
    ReadableFile open(Path file);

    /**
     * Writes a few bytes over the start of a file, which is created if it is missing. It does not sync, so after a power
     * cut the file may be missing, older or torn.
     */
    void overwrite(Path file, byte[] content);

    /** Drops a file from the page cache where the system allows that, so that the next read comes from the disk. */
    default void evictFromCache(Path file) {}

    /** Whether two existing paths are known to be on the same file system. */
    default boolean isSameDevice(Path one, Path other) {
        return false;
    }

    /** Creates one directory, unless it exists. */
    void createDirectory(Path directory);

    /** Makes the creations, renames and deletions within a directory durable. */
    void syncDirectory(Path directory);

    /** Moves a file or a directory within its directory in one step, over any file of the new name. */
    void rename(Path from, Path to);

    /** Deletes a file, if it exists. */
    void delete(Path file);

    boolean exists(Path path);

    /** The entries of a directory, in no order. */
    List<Path> list(Path directory);

    /** The length of a file, or of all files below a directory; 0 if there is none. */
    long size(Path path);

    /** Of the file system that holds a directory. */
    DiskSpace space(Path directory);

    /** Takes a lock that ends with the process at the latest; null if someone else holds it. */
    @Nullable
    Lock tryLock(Path file);

    /** Creates a directory and its missing parents, durably. */
    default void createDirectories(Path directory) {
        Path parent = directory.toAbsolutePath().getParent();
        if (parent == null) {
            return;
        }
        if (exists(directory)) {
            createDirectory(directory); // Fails if it is a file.
            try {
                // A killed call may have created it, and then nothing is in it yet.
                if (list(directory).isEmpty()) {
                    syncDirectory(parent);
                }
            } catch (StoreException e) {
                // Someone else made it, in a place that this process may only pass through.
            }
            return;
        }
        createDirectories(parent);
        createDirectory(directory);
        syncDirectory(parent);
    }

    /** Writes a small file durably. After a crash it is whole or as it was before. */
    default void replace(Path file, byte[] content) {
        replace(file, out -> out.append(content));
    }

    /** Writes a file of any size durably. After a crash or a failure it is whole or as it was before. */
    default void replace(Path file, Consumer<AppendableFile> content) {
        Path temporary = file.resolveSibling(file.getFileName() + TEMP_SUFFIX);
        delete(temporary);
        try (AppendableFile out = create(temporary)) {
            content.accept(out);
            out.sync();
        } catch (RuntimeException e) {
            delete(temporary);
            throw e;
        }
        rename(temporary, file);
        syncDirectory(requireNonNull(file.toAbsolutePath().getParent()));
    }

    /** Reads a small file, or its first {@code maxBytes}. */
    default byte[] read(Path file, int maxBytes) {
        try (ReadableFile in = open(file)) {
            return in.read(0, (int) Math.min(size(file), maxBytes));
        }
    }

    /** A lock, held until it is closed. */
    interface Lock extends AutoCloseable {
        @Override
        void close();
    }
}
