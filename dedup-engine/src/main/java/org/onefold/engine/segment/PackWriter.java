package org.onefold.engine.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.commit.Sequence;
import org.onefold.engine.descriptor.Descriptor;
import org.onefold.engine.disk.AppendableFile;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.pack.PackStore;

/**
 * Appends the records of all uploads to one open pack. Thread-safe.
 *
 * <p>A pack from before a restart is never appended to, so a tail that a crash tore stays a tail.
 */
public final class PackWriter implements AutoCloseable {
    private static final long FULL_PACK_BYTES = 64 << 20;
    private static final int PACK_NUMBERS_PER_RESERVATION = 16;

    private final PackStore packs;
    private final Descriptor descriptor;
    private final Locations locations;
    private final Sequence packNumbers;
    private final List<AppendableFile> fullAndUnsynced = new ArrayList<>();
    private @Nullable AppendableFile open;
    private PackPosition syncedEnd = PackPosition.START;
    private volatile PackPosition end = PackPosition.START;
    private volatile @Nullable WritingStoppedException stopped;

    public PackWriter(PackStore packs, Descriptor descriptor, Catalog catalog, Locations locations) {
        this.packs = packs;
        this.descriptor = descriptor;
        this.locations = locations;
        this.packNumbers = new Sequence(catalog, "packs", PACK_NUMBERS_PER_RESERVATION);
    }

    /** Appends a record and stages its location. It can be read at once, and is durable after the next commit. */
    public Location append(PackRecord record) {
        byte[] bytes = record.encode();
        var location = new Location(record.header(), append(bytes), bytes.length);
        locations.add(location);
        return location;
    }

    private synchronized PackPosition append(byte[] record) {
        checkNotStopped();
        AppendableFile file = open == null || end.offset() >= FULL_PACK_BYTES ? startPack() : open;
        if (end.offset() == 0) {
            write(file, PackHeader.of(descriptor, end.pack()));
        }
        PackPosition position = end;
        write(file, record);
        return position;
    }

    private AppendableFile startPack() {
        long pack = packNumbers.take(1);
        AppendableFile file = packs.create(pack);
        if (open != null) {
            fullAndUnsynced.add(open);
        }
        open = file;
        end = new PackPosition(pack, 0);
        return file;
    }

    private void write(AppendableFile file, byte[] bytes) {
        try {
            file.append(bytes);
            end = end.plus(bytes.length);
        } catch (StoreFullException e) {
            throw e;
        } catch (StoreException e) {
            throw stop(e);
        }
    }

    /** Makes every record durable whose append has returned. Appends go on meanwhile. One thread at a time. */
    public void sync() {
        List<AppendableFile> full;
        AppendableFile current;
        PackPosition target;
        synchronized (this) {
            checkNotStopped();
            target = end;
            if (target.equals(syncedEnd)) {
                return;
            }
            full = List.copyOf(fullAndUnsynced);
            current = open;
        }
        try {
            full.forEach(AppendableFile::sync);
            if (current != null) {
                current.sync();
            }
            synchronized (this) {
                fullAndUnsynced.removeAll(full);
                syncedEnd = target;
            }
            full.forEach(AppendableFile::close);
        } catch (StoreException e) {
            // The system may have dropped the pages and would call a second sync a success.
            throw stop(e);
        }
    }

    /** Where the next record goes; {@link PackPosition#START} before the first. */
    public PackPosition end() {
        return end;
    }

    /** Why writing has stopped, if it has. */
    public Optional<WritingStoppedException> stopped() {
        return Optional.ofNullable(stopped);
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
        fullAndUnsynced.forEach(AppendableFile::close);
        if (open != null) {
            open.close();
        }
    }
}
