package org.onefold.engine.internal.journal;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.compress.Compression;
import org.onefold.engine.internal.descriptor.Descriptor;
import org.onefold.engine.internal.disk.SyncTime;
import org.onefold.engine.internal.room.Reserve;

/** A catalog whose every transaction is synced to a log before it commits. Thread-safe. */
public final class JournaledCatalog implements DurableCatalog {
    private final Catalog catalog;
    private final LogWriter log;
    private final Reserve reserve;
    private final boolean logIsRemote;
    private final AtomicLong writtenBytes = new AtomicLong();
    private final Checkpoints checkpoints;
    private BiConsumer<Table, byte[]> watcher = (table, key) -> {};
    private long sequence;
    private boolean logged;
    private long loggedAtNanos;
    private volatile SyncTime journalSyncs = SyncTime.NONE;
    private volatile SyncTime catalogSyncs = SyncTime.NONE;
    private volatile boolean closed;
    private volatile @Nullable WritingStoppedException stopped;

    /**
     * Makes the catalog and the journal agree, whichever is behind. The caller closes {@code catalog} after this.
     *
     * @throws DamagedException if the catalog lacks changes that the logs no longer have
     */
    public JournaledCatalog(
            Catalog catalog, JournalFiles files, Descriptor descriptor, Compression compression, Reserve reserve) {
        this.catalog = catalog;
        this.reserve = reserve;
        this.logIsRemote = files.logs().isRemote();
        Mark found = Mark.of(catalog);
        LogReader.Entry inDoubt =
                Replay.allButLast(new LogReader(files.logs(), descriptor.id(), descriptor.sealer(), found), catalog);
        this.sequence = Mark.of(catalog).sequence();
        this.log = new LogWriter(
                files.logs(), descriptor.id(), descriptor.sealer(), Math.max(files.lastNumber(), found.log()));
        this.checkpoints = new Checkpoints(catalog, files, descriptor, compression);
        try {
            checkpoints.requireNoneBeyond(sequence);
            if (inDoubt != null) {
                // It may be unsynced, or in one copy only, so it is logged again.
                write(writer -> {
                    Changes.apply(inDoubt.changes(), writer);
                    return true;
                });
            }
            checkpoints.start(this::rotate, found);
            if (inDoubt != null && logIsRemote) {
                // The last run's final PUT may yet arrive in its log, where it would stand before the change above.
                checkpoints.take();
            }
        } catch (RuntimeException e) {
            log.close();
            throw e;
        }
    }

    @Override
    public <T extends @Nullable Object> T read(Function<CatalogReader, T> work) {
        if (closed) {
            throw new StoreException("the store is closed");
        }
        return catalog.read(work);
    }

    @Override
    public synchronized <T extends @Nullable Object> T write(Function<CatalogWriter, T> work) {
        try {
            return writeOnce(work);
        } catch (StoreFullException e) {
            if (!reserve.spend()) {
                throw e;
            }
            return writeOnce(work);
        }
    }

    /** From now on shows {@code changed} each key that a write has changed, before the version does and the write returns. */
    public synchronized void watch(BiConsumer<Table, byte[]> changed) {
        watcher = changed;
    }

    private <T extends @Nullable Object> T writeOnce(Function<CatalogWriter, T> work) {
        checkNotStopped();
        var changes = new Changes();
        logged = false;
        try {
            T result = logIsRemote ? logThenCommit(work, changes) : logWithinCommit(work, changes);
            if (logged) {
                sequence++;
                catalogSyncs = catalogSyncs.plusOneSince(loggedAtNanos);
            }
            changes.forEachKey(watcher);
            writtenBytes.addAndGet(changes.bytes());
            checkpoints.noteLogged(changes.bytes());
            return result;
        } catch (WritingStoppedException e) {
            stopped = e;
            throw e;
        } catch (RuntimeException | Error e) {
            if (logged) {
                guard(log::undo);
            }
            throw e;
        }
    }

    private <T extends @Nullable Object> T logWithinCommit(Function<CatalogWriter, T> work, Changes changes) {
        return catalog.write(writer -> {
            T outcome = work.apply(new RecordingWriter(writer, changes));
            if (changes.bytes() > 0) {
                append(changes).writeTo(writer);
            }
            return outcome;
        });
    }

    /** Keeps no transaction open across the network. Nothing comes between the two, since all writes pass here. */
    private <T extends @Nullable Object> T logThenCommit(Function<CatalogWriter, T> work, Changes changes) {
        T outcome = Rehearsal.run(catalog, writer -> work.apply(new RecordingWriter(writer, changes)));
        if (changes.bytes() > 0) {
            Mark mark = append(changes);
            catalog.write(writer -> {
                Changes.apply(changes.encode(), writer);
                return mark.writeTo(writer);
            });
        }
        return outcome;
    }

    private Mark append(Changes changes) {
        try {
            byte[] encoded = changes.encode();
            long start = System.nanoTime();
            Mark mark = log.append(sequence + 1, encoded);
            logged = true;
            journalSyncs = journalSyncs.plusOneSince(start);
            loggedAtNanos = System.nanoTime();
            return mark;
        } catch (StoreFullException | WritingStoppedException | UnavailableException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            throw new WritingStoppedException(e);
        }
    }

    private void guard(Runnable step) {
        try {
            step.run();
        } catch (StoreException e) {
            stopped = e instanceof WritingStoppedException stop ? stop : new WritingStoppedException(e);
            checkNotStopped();
        }
    }

    private void checkNotStopped() {
        WritingStoppedException stop = stopped;
        if (stop != null) {
            throw stop;
        }
    }

    private synchronized Mark rotate() {
        checkNotStopped();
        return new Mark(sequence, log.rotate(), 0);
    }

    @Override
    public Optional<Checkpoints> checkpoints() {
        return Optional.of(checkpoints);
    }

    @Override
    public long writtenBytes() {
        return writtenBytes.get();
    }

    @Override
    public SyncTime journalSyncs() {
        return journalSyncs;
    }

    @Override
    public SyncTime catalogSyncs() {
        return catalogSyncs;
    }

    @Override
    public Optional<WritingStoppedException> stopped() {
        return Optional.ofNullable(stopped);
    }

    @Override
    public void close() {
        checkpoints.close();
        synchronized (this) {
            stopped = new WritingStoppedException(new StoreException("the store is closed"));
            log.close();
            closed = true;
        }
    }
}
