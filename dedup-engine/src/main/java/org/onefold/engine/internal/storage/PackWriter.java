package org.onefold.engine.internal.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.stats.SyncDurations;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Appends the records of all uploads to one open pack, and stages their locations. Thread-safe.
 *
 * <p>A pack from before a restart is never appended to, so a record that a crash tore stays at the end of its pack.
 */
public final class PackWriter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PackWriter.class);

    private final PackStore packs;
    private final Descriptor descriptor;
    private final SegmentLocations locations;
    private final NumberSequence packNumbers;
    private final long fullPackBytes;
    private final List<AppendableFile> sealedAndUnsynced = new ArrayList<>();
    private @Nullable AppendableFile open;
    private long firstUnsealed;
    private PackPosition syncedEnd = PackPosition.START;
    private volatile SyncDurations syncs = SyncDurations.NONE;
    private volatile PackPosition end = PackPosition.START;
    private volatile @Nullable WritingStoppedException stopped;
    private volatile @Nullable UnavailableException outage;

    public PackWriter(
            PackStore packs,
            Descriptor descriptor,
            NumberSequence packNumbers,
            SegmentLocations locations,
            long fullPackBytes) {
        this.packs = packs;
        this.descriptor = descriptor;
        this.locations = locations;
        this.packNumbers = packNumbers;
        this.fullPackBytes = fullPackBytes;
        this.firstUnsealed = packNumbers.firstUnreserved();
    }

    /**
     * Appends a record of a new or pinned segment, which replaces any earlier record of it. It can be read at once, and
     * is durable after the next commit.
     */
    public SegmentLocation append(PackRecord record) {
        return append(record.header(), record.encode(descriptor.sealer()), locations::stage);
    }

    /**
     * Like {@link #append}, but only if the segment is still at {@code old}. In a cluster the commit checks that again,
     * and may drop the change.
     */
    public synchronized boolean replace(SegmentLocation old, PackRecord record) {
        boolean current = old.equals(locations.find(old.number()));
        if (current) {
            append(record.header(), record.encode(descriptor.sealer()), moved -> locations.restage(old, moved));
        }
        return current;
    }

    /** Marks a pinned segment as damaged, unless it is marked already or is no longer at {@code old}. */
    public synchronized boolean markDamaged(SegmentLocation old) {
        boolean current = !old.damaged() && old.equals(locations.find(old.number()));
        if (current) {
            locations.restage(old, new SegmentLocation(old.header(), old.position(), old.recordBytes(), true));
        }
        return current;
    }

    /** The location is staged under the same lock, so that no new location points into a pack once it is sealed. */
    private synchronized SegmentLocation append(SegmentHeader header, byte[] record, Consumer<SegmentLocation> stage) {
        checkNotStopped();
        if (open != null && open.isDetached()) {
            LOG.error("{} was deleted or changed while it was being written; run a scrub", packs.name(end.pack()));
            seal();
        } else if (end.offset() >= fullPackBytes) {
            seal();
        }
        AppendableFile file = open != null ? open : startPack();
        if (end.offset() == 0) {
            write(file, PackHeader.of(descriptor, end.pack()));
        }
        var location = new SegmentLocation(header, end, record.length, false);
        write(file, record);
        stage.accept(location);
        return location;
    }

    private AppendableFile startPack() {
        long pack = packNumbers.take(1);
        firstUnsealed = pack;
        try {
            open = packs.create(pack);
        } catch (StoreException e) {
            throw classify(e);
        }
        end = new PackPosition(pack, 0);
        return open;
    }

    /** Ends the open pack, if there is one. */
    public synchronized void seal() {
        if (open != null) {
            sealedAndUnsynced.add(open);
            open = null;
            firstUnsealed = end.pack() + 1;
        }
    }

    /** No pack below this number gets another record. Their locations are all in the catalog after the next commit. */
    public synchronized long firstUnsealed() {
        return firstUnsealed;
    }

    private void write(AppendableFile file, byte[] bytes) {
        try {
            file.append(bytes);
            end = end.plus(bytes.length);
        } catch (StoreException e) {
            throw classify(e);
        }
    }

    /** A full disk and an outage are temporary. Any other write failure stops the writer. */
    private StoreException classify(StoreException failure) {
        if (failure instanceof UnavailableException unavailable) {
            outage = unavailable;
            return failure;
        }
        return failure instanceof StoreFullException ? failure : stop(failure);
    }

    /** Statistics of the pack syncs. Any thread may call this. */
    public SyncDurations syncs() {
        return syncs;
    }

    /** Makes all completed appends durable. Appends may continue meanwhile, but only one thread may sync at a time. */
    public void sync() {
        List<AppendableFile> sealed;
        AppendableFile current;
        PackPosition target;
        synchronized (this) {
            checkNotStopped();
            target = end;
            sealed = List.copyOf(sealedAndUnsynced);
            current = target.equals(syncedEnd) ? null : open;
        }
        try {
            long start = System.nanoTime();
            sealed.forEach(AppendableFile::sync);
            if (current != null) {
                current.sync();
            }
            synchronized (this) {
                sealedAndUnsynced.removeAll(sealed);
                syncedEnd = target;
                if (current != null || !sealed.isEmpty()) {
                    syncs = syncs.plusOneSince(start);
                }
            }
            sealed.forEach(AppendableFile::close);
            outage = null;
        } catch (UnavailableException e) {
            outage = e;
            throw e;
        } catch (StoreException e) {
            // Never retry: the system may have dropped the dirty pages, and would report a second sync as successful.
            throw stop(e);
        }
    }

    /** Where the last record ends; {@link PackPosition#START} before the first. */
    public PackPosition end() {
        return end;
    }

    /** Why writing has stopped, if it has. */
    public Optional<WritingStoppedException> stopped() {
        return Optional.ofNullable(stopped);
    }

    /** The outage that a write has met since the last successful sync, if any. */
    public Optional<UnavailableException> outage() {
        return Optional.ofNullable(outage);
    }

    private WritingStoppedException stop(StoreException cause) {
        var stop = new WritingStoppedException(cause);
        stopped = stop;
        return stop;
    }

    private void checkNotStopped() {
        WritingStoppedException stop = stopped;
        if (stop != null) {
            throw stop;
        }
    }

    @Override
    public synchronized void close() {
        stop(new StoreException("the store is closed"));
        seal();
        sealedAndUnsynced.forEach(AppendableFile::close);
    }
}
