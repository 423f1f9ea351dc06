package org.onefold.engine.internal.layout;

import java.nio.file.Path;
import java.time.Clock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.dedup.index.IndexFile;
import org.onefold.engine.internal.maintenance.reclaim.MarkPoint;
import org.onefold.engine.key.MasterKey;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSize;

/**
 * The options that a store is opened with, as the engine's components read them. {@code EngineOptions} explains each.
 *
 * @param segmentSize null if the application has not chosen one
 * @param copy null without a second copy
 * @param packs null if the packs are in the directory
 */
public record StoreSettings(
        Path directory,
        @Nullable SegmentSize segmentSize,
        boolean verifyBytes,
        boolean matching,
        @Nullable TargetAddress copy,
        boolean recreateCopy,
        StorageTarget.@Nullable Remote packs,
        long packBytes,
        @Nullable MasterKey masterKey,
        long memoryBytes,
        Disk disk,
        Clock clock,
        long maxBytesVerifiedAtStart,
        Function<Slice, Fingerprint> fingerprint,
        Function<Path, Catalog> catalog,
        IndexFile.Opener index,
        Consumer<MarkPoint> onMarkPoint) {

    /** Locks the data directory and its second copy. The caller closes the result. */
    public StoreFiles openFiles() {
        return new StoreFiles(disk, directory, packs, copy, recreateCopy);
    }

    /**
     * Throws if the options ask for a different segment size than the store has. {@code name} names the store in the
     * error.
     */
    public void requireSegmentSize(Descriptor store, String name) {
        if (segmentSize != null && !segmentSize.equals(store.segmentSize())) {
            throw new StoreException(name + " was created with a mean segment size of "
                    + store.segmentSize().meanBytes() + " bytes, which cannot be changed to "
                    + segmentSize.meanBytes());
        }
    }
}
