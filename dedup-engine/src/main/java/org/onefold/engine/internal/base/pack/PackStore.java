package org.onefold.engine.internal.base.pack;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.onefold.engine.internal.base.disk.Disk;

/**
 * Stores packs by number, without knowing their contents. Thread-safe. While a remote store is unavailable, any call
 * may throw an {@link UnavailableException}.
 */
public interface PackStore extends AutoCloseable {
    /** Packs as files below {@code directory}, which is created if it is missing. */
    static PackStore inDirectory(Disk disk, Path directory) {
        return inDirectory(disk, directory, "pack");
    }

    /** Like {@link #inDirectory(Disk, Path)}, with another file extension. The journal stores its files this way. */
    static PackStore inDirectory(Disk disk, Path directory, String suffix) {
        return new DirectoryPackStore(disk, directory, suffix);
    }

    /** One store that writes to both, and closes both. */
    static PackStore mirrored(PackStore first, PackStore second) {
        return new MirroredPackStore(first, second);
    }

    /**
     * Starts a pack under a number that was never used. What is appended can be read at once; a sync makes both the
     * bytes and the pack's existence durable.
     */
    AppendableFile create(long pack);

    /**
     * Writes a whole pack durably, under an unused number. After a crash or a failure it is either complete or absent.
     */
    void put(long pack, Consumer<AppendableFile> content);

    /**
     * Reads exactly {@code length} bytes.
     *
     * @throws DamagedException if the pack is missing or ends before them
     */
    byte[] read(long pack, long offset, int length);

    /** Like {@link #read(long, long, int)}, into the caller's memory. */
    default void read(long pack, long offset, Slice target) {
        target.copyFrom(read(pack, offset, target.length()));
    }

    /** The length of each pack, by its number. */
    NavigableMap<Long, Long> list();

    /** Removes a pack, if it exists. It may reappear after a crash. */
    void delete(long pack);

    /** The underlying stores, each with a copy of every pack, for reading one copy at a time. */
    default List<PackStore> copies() {
        return List.of(this);
    }

    /** Whether a sync crosses the network. */
    default boolean isRemote() {
        return false;
    }

    /** Why a remote store currently accepts no writes, as far as is known without contacting it. */
    default Optional<StoreException> outage() {
        return Optional.empty();
    }

    /** Makes later reads bypass anything that is cached now, including open file descriptors. */
    default void invalidateCaches() {}

    /** Makes later reads of one pack notice if its file has been deleted or replaced. It is cheap. */
    default void revalidate(long pack) {}

    /** The pack's name for use in messages. */
    String name(long pack);

    @Override
    void close();
}
