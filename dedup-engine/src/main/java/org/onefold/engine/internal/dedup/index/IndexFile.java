package org.onefold.engine.internal.dedup.index;

import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.storage.PackPosition;

/** The on-disk part of the index. Thread-safe. */
public interface IndexFile extends AutoCloseable {
    /** Opens an LMDB file, or starts an empty one where it is missing or damaged. */
    static IndexFile open(Disk disk, Path path, Descriptor descriptor) {
        return LmdbIndexFile.openOrReplace(disk, path, descriptor);
    }

    /** The position before which the packs' records have been indexed. */
    PackPosition indexedBefore();

    void find(long key, LongConsumer found);

    /**
     * Looks up features. For each {@code i}, it raises {@code newest[2 * i]} to the segment number stored under
     * {@code keys[i]}, and {@code newest[2 * i + 1]} to the one stored under {@code keys[i] + 1}.
     */
    void findFeatures(long[] keys, long[] newest);

    void write(IndexBuffer batch, PackPosition indexedBefore);

    /** Removes the entries of segments that no longer exist, one part of the file at a time. */
    void prune(LongPredicate exists, Runnable betweenSteps);

    @Override
    void close();

    /** Opens a store's index file. */
    @FunctionalInterface
    interface Opener {
        IndexFile open(Disk disk, Path path, Descriptor descriptor);
    }
}
