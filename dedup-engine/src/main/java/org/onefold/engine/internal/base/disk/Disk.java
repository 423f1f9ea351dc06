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
 * <p>Implementations are thread-safe and are not disturbed by interrupts. They fail with a {@link StoreException} that
 * names the path: a {@link StoreFullException} if there is no free space.
 */
public interface Disk {
    /** The suffix of the temporary file that {@link #replace} writes before renaming it. */
    String TEMP_SUFFIX = ".new";

    /** The local file system. It creates files and directories with owner-only permissions. */
    static Disk local() {
        return new LocalDisk();
    }

    /** Creates an empty file, which must not exist. */
    AppendableFile create(Path file);

    /**
     * Opens a file for reading. Reads also see later appends.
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

    /** Atomically renames a file or a directory within its parent, replacing any file that has the new name. */
    void rename(Path from, Path to);

    /** Deletes a file, if it exists. */
    void delete(Path file);

    boolean exists(Path path);

    /** The entries of a directory, in no order. */
    List<Path> list(Path directory);

    /** The length of a file, or of all files below a directory; 0 if there is none. */
    long size(Path path);

    /** The total and free space of the file system that contains {@code directory}. */
    DiskSpace space(Path directory);

    /** Locks a file until the lock is closed or the process ends. Returns null if the file is already locked. */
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
                // An earlier call may have been killed before its sync. In that case the directory is still empty.
                if (list(directory).isEmpty()) {
                    syncDirectory(parent);
                }
            } catch (StoreException e) {
                // Someone else created the directory, in a parent that this process may traverse but not open.
            }
            return;
        }
        createDirectories(parent);
        createDirectory(directory);
        syncDirectory(parent);
    }

    /** Writes a small file durably. After a crash it is either complete or unchanged. */
    default void replace(Path file, byte[] content) {
        replace(file, out -> out.append(content));
    }

    /** Writes a file of any size durably. After a crash or a failure it is either complete or unchanged. */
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
