package org.onefold.engine;

import java.nio.file.Path;
import java.time.Clock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.CopyMissingException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.backend.LocalBackend;
import org.onefold.engine.internal.backend.StoreBackend;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.lmdb.LmdbCatalog;
import org.onefold.engine.internal.dedup.index.IndexFile;
import org.onefold.engine.internal.layout.StorageTarget;
import org.onefold.engine.internal.layout.StoreSettings;
import org.onefold.engine.internal.layout.TargetAddress;
import org.onefold.engine.internal.maintenance.reclaim.MarkPoint;
import org.onefold.engine.key.MasterKey;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSize;

/** How to open an {@link Engine}. Not thread-safe; not to be changed once an engine has been opened with it. */
public final class EngineOptions {
    final Path directory;

    @Nullable
    SegmentSize segmentSize;

    boolean verifyBytes;
    boolean matching = true;

    @Nullable
    TargetAddress copy;

    boolean recreateCopy;

    StorageTarget.@Nullable Remote packs;

    StoreBackend.Opener backend = LocalBackend::open;

    long packBytes = 32 << 20;

    @Nullable
    MasterKey masterKey;

    long memoryBytes = Runtime.getRuntime().maxMemory() / 2;
    Disk disk = Disk.local();
    Clock clock = Clock.systemUTC();

    /** A larger catalog is verified in the background, so that it does not delay the start. */
    long maxBytesVerifiedAtStart = 64 << 20;

    // Hooks for tests, which weaken the fingerprint and observe or simulate the catalog, the index and reclaim.
    Function<Slice, Fingerprint> fingerprint = Fingerprint::of;
    Function<Path, Catalog> catalog = LmdbCatalog::open;
    IndexFile.Opener index = IndexFile::open;
    Consumer<MarkPoint> onMarkPoint = point -> {};

    /** Options for the store in {@code directory}. The store is created if it does not exist. */
    public EngineOptions(Path directory) {
        this.directory = directory;
    }

    /**
     * The mean segment size of a new store: 4 KiB to 1 MiB, and 64 KiB if not set. Opening an existing store with a
     * different size fails.
     */
    public EngineOptions meanSegmentBytes(int bytes) {
        segmentSize = new SegmentSize(bytes);
        return this;
    }

    /**
     * Whether each duplicate segment is read back and compared byte for byte, in addition to its length and two hashes.
     */
    public EngineOptions verifyBytes(boolean verify) {
        verifyBytes = verify;
        return this;
    }

    /** Whether new segments are stored as deltas against similar ones; on if not set. Deltas are read either way. */
    public EngineOptions matching(boolean match) {
        matching = match;
        return this;
    }

    /**
     * Keeps a second copy of all that is needed to rebuild the store, synced before each commit returns. On opening,
     * files that are missing from {@code copyDirectory} are copied there first.
     */
    public EngineOptions copyTo(Path copyDirectory) {
        copy = new TargetAddress.Directory(copyDirectory);
        return this;
    }

    /**
     * Whether to recreate a second copy that the store had before and that is now missing or empty. If not set, opening
     * throws a {@link CopyMissingException}, because the usual cause is a disk that is not mounted.
     */
    public EngineOptions recreateCopy(boolean recreate) {
        recreateCopy = recreate;
        return this;
    }

    /** Like {@link #copyTo(Path)}, for a remote storage target such as an S3 bucket. */
    @Internal
    public EngineOptions copyTo(StorageTarget.Remote target) {
        copy = new TargetAddress.Remote(target);
        return this;
    }

    /**
     * Keeps the descriptor, the packs and the journal in a remote storage target, and only LMDB in the data directory.
     */
    @Internal
    public EngineOptions packsAt(StorageTarget.Remote target) {
        packs = target;
        return this;
    }

    /** Takes the catalog and the packs from another backend, such as a cluster's, instead of the data directory. */
    @Internal
    public EngineOptions backend(StoreBackend.Opener opener) {
        backend = opener;
        return this;
    }

    /**
     * The key that encrypts a new store's packs and journal, or opens an encrypted store. The catalog is not encrypted.
     */
    public EngineOptions masterKey(MasterKey key) {
        masterKey = key;
        return this;
    }

    /**
     * The heap for buffers and caches; half of the JVM's maximum if not set. Uploads and reads wait when it is used up.
     */
    public EngineOptions memoryBytes(long bytes) {
        memoryBytes = bytes;
        return this;
    }

    @Internal
    public EngineOptions disk(Disk files) {
        disk = files;
        return this;
    }

    @Internal
    public EngineOptions clock(Clock time) {
        clock = time;
        return this;
    }

    /** Sets the size at which a pack is closed. */
    @Internal
    public EngineOptions packBytes(long bytes) {
        packBytes = bytes;
        return this;
    }

    /** Returns an immutable copy of the current options. */
    @Internal
    public StoreSettings settings() {
        return new StoreSettings(
                directory,
                segmentSize,
                verifyBytes,
                matching,
                copy,
                recreateCopy,
                packs,
                packBytes,
                masterKey,
                memoryBytes,
                disk,
                clock,
                maxBytesVerifiedAtStart,
                fingerprint,
                catalog,
                index,
                onMarkPoint);
    }
}
