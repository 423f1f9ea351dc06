package org.onefold.engine.pack;

import java.nio.file.Path;
import java.util.NavigableMap;
import org.onefold.engine.disk.AppendableFile;
import org.onefold.engine.disk.Disk;
import org.onefold.engine.fault.DamagedException;

/** Keeps packs by their number, and knows nothing of what is in them. Thread-safe. */
public interface PackStore extends AutoCloseable {
    /** Packs as files below {@code directory}, which is created if it is missing. */
    static PackStore inDirectory(Disk disk, Path directory) {
        return new DirectoryPackStore(disk, directory);
    }

    /**
     * Starts a pack under a number that was never used. What is appended can be read at once; a sync makes both the
     * bytes and the pack's existence durable.
     */
    AppendableFile create(long pack);

    /**
     * Reads exactly {@code length} bytes.
     *
     * @throws DamagedException if the pack is missing or ends before them
     */
    byte[] read(long pack, long offset, int length);

    /** The length of each pack, by its number. */
    NavigableMap<Long, Long> list();

    /** Removes a pack durably, if it exists. */
    void delete(long pack);

    /** What to call a pack in a message. */
    String name(long pack);

    @Override
    void close();
}
