package org.onefold.engine.internal.catalog.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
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
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.stats.SyncDurations;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A catalog that syncs every transaction to a log before committing it, and keeps the {@link TableDigests} up to date.
 * Thread-safe.
 */
public final class JournaledCatalog implements DurableCatalog {
    private static final Logger LOG = LoggerFactory.getLogger(JournaledCatalog.class);

    private final Catalog catalog;
    private final CatalogVerifier verifier;
    private final JournalEnd journalEnd;
    private final LogWriter log;
    private final DiskReserve reserve;
    private final boolean logIsRemote;
    private final AtomicLong writtenBytes = new AtomicLong();
    private final Checkpointer checkpointer;
    private BiConsumer<Table, byte[]> changeListener = (table, key) -> {};
    private long sequence;

    /** The digests as last committed. Null while startup replays changes, which contain their own digests. */
    private @Nullable TableDigests digests;

    private boolean logged;
    private long loggedAtNanos;
    private volatile SyncDurations journalSyncs = SyncDurations.NONE;
    private volatile SyncDurations catalogSyncs = SyncDurations.NONE;
    private volatile boolean closed;
    private volatile @Nullable UnavailableException outage;
    private volatile @Nullable WritingStoppedException stopped;

    /**
     * Makes the catalog and the journal agree, whichever is behind. The caller closes {@code catalog} after this.
     *
     * @throws DamagedException if the catalog lacks its digests, or changes that the logs no longer have
     */
    public JournaledCatalog(
            Catalog catalog,
            JournalFiles files,
            JournalEnd journalEnd,
            Descriptor descriptor,
            Compression compression,
            DiskReserve reserve) {
        this.journalEnd = journalEnd;
        this.verifier = new CatalogVerifier(catalog, this::stopForRepair);
        this.catalog = catalog;
        this.reserve = reserve;
        this.logIsRemote = files.logs().isRemote();
        JournalPosition found = JournalPosition.of(catalog);
        LogReader.Entry lastLogged = JournalReplay.applyAllButLast(
                new LogReader(files.logs(), descriptor.id(), descriptor.sealer(), found), catalog);
        this.sequence = JournalPosition.of(catalog).sequence();
        this.log = new LogWriter(
                files.logs(), descriptor.id(), descriptor.sealer(), Math.max(files.lastNumber(), found.log()));
        this.checkpointer = new Checkpointer(catalog, verifier, files, descriptor, compression);
        try {
            checkpointer.requireNoSnapshotAfter(sequence);
            Optional<DamagedException> loss = journalEnd.findLossAfter(lastLogged == null ? sequence : sequence + 1);
            if (loss.isPresent()) {
                throw loss.get();
            }
            if (lastLogged != null) {
                // The last logged change may be unsynced or in only one copy, so log it again. It has its own digests.
                write(writer -> {
                    ChangeSet.apply(lastLogged.changes(), writer);
                    return true;
                });
            }
            digests = catalog.read(TableDigests::read);
            checkpointer.start(this::rotate, found);
            if (lastLogged != null && logIsRemote) {
                // The previous process's final PUT may still arrive in its log, where it would precede the change
                // above.
                checkpointer.takeSnapshot();
            }
            journalEnd.write(sequence);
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
        return catalog.read(reader -> work.apply(verifier.guard(reader)));
    }

    @Override
    public synchronized <T extends @Nullable Object> T write(Function<CatalogWriter, T> work) {
        try {
            return writeOnce(work);
        } catch (StoreFullException e) {
            if (!reserve.release()) {
                throw e;
            }
            return writeOnce(work);
        }
    }

    /** Sets the listener for changed keys. It is called before the version changes and before the write returns. */
    public synchronized void setChangeListener(BiConsumer<Table, byte[]> changed) {
        changeListener = changed;
    }

    @Override
    public void scanVerified(Table table, Consumer<List<TableScan.Row>> visitor) {
        verifier.scan(table, visitor);
    }

    private <T extends @Nullable Object> T writeOnce(Function<CatalogWriter, T> work) {
        checkNotStopped();
        if (log.closeIfDetached()) {
            LOG.error("the journal's open log was deleted or changed; writing a new snapshot");
            checkpointer.onLogLost();
        }
        var pending = new PendingWrite();
        logged = false;
        T result;
        try {
            result = logIsRemote ? logThenCommit(work, pending) : logWithinCommit(work, pending);
        } catch (WritingStoppedException e) {
            stop(e);
            throw e;
        } catch (RuntimeException | Error e) {
            if (logged) {
                undoUnlessCommitted(e);
            }
            throw e;
        }
        if (logged) {
            sequence++;
            digests = pending.digests;
            afterCommit(pending);
        }
        return result;
    }

    /** Removes a failed change from the log, unless the error came after LMDB had committed it. */
    private void undoUnlessCommitted(Throwable failure) {
        try {
            if (JournalPosition.of(catalog).sequence() == sequence) {
                log.undo();
                return;
            }
            stop(new WritingStoppedException(failure));
        } catch (RuntimeException | Error e) {
            stop(e instanceof WritingStoppedException stop ? stop : new WritingStoppedException(e));
        }
        checkNotStopped();
    }

    /** The change is durable, so nothing here may make the write fail. */
    private void afterCommit(PendingWrite committed) {
        try {
            journalEnd.write(sequence);
            catalogSyncs = catalogSyncs.plusOneSince(loggedAtNanos);
            committed.changes.forEachKey(changeListener);
        } catch (RuntimeException | Error e) {
            LOG.error("a step after a commit failed; the usage figures may be out of date until a restart", e);
        }
        writtenBytes.addAndGet(committed.rowBytes);
        checkpointer.onLogged(committed.changes.bytes());
    }

    private <T extends @Nullable Object> T logWithinCommit(Function<CatalogWriter, T> work, PendingWrite pending) {
        return catalog.write(writer -> {
            T outcome = pending.run(writer, work);
            if (pending.changes.bytes() > 0) {
                append(pending.changes).writeTo(writer);
            }
            return outcome;
        });
    }

    /**
     * Logs and commits in separate steps, so that no LMDB transaction is open during network I/O. No other write can
     * come in between, since all writes go through this object's lock.
     */
    private <T extends @Nullable Object> T logThenCommit(Function<CatalogWriter, T> work, PendingWrite pending) {
        T outcome = RolledBackTransaction.run(catalog, writer -> pending.run(writer, work));
        if (pending.changes.bytes() > 0) {
            JournalPosition position = append(pending.changes);
            catalog.write(writer -> {
                ChangeSet.apply(pending.changes.encode(), writer);
                return position.writeTo(writer);
            });
        }
        return outcome;
    }

    private JournalPosition append(ChangeSet changes) {
        try {
            byte[] encoded = changes.encode();
            long start = System.nanoTime();
            JournalPosition position = log.append(sequence + 1, encoded);
            logged = true;
            outage = null;
            journalSyncs = journalSyncs.plusOneSince(start);
            loggedAtNanos = System.nanoTime();
            return position;
        } catch (UnavailableException e) {
            outage = e;
            throw e;
        } catch (StoreFullException | WritingStoppedException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            throw new WritingStoppedException(e);
        }
    }

    /** Stops writing. If it has already stopped, the first reason is kept. */
    private void stop(WritingStoppedException reason) {
        if (stopped == null) {
            stopped = reason;
        }
    }

    private void stopForRepair(DamagedException damage) {
        var reason = new WritingStoppedException("stop the server and run onefold repair", damage);
        stopped = reason;
        LOG.error("{}", reason.getMessage());
    }

    private void checkNotStopped() {
        WritingStoppedException stop = stopped;
        if (stop != null) {
            throw stop;
        }
    }

    private synchronized JournalPosition rotate() {
        checkNotStopped();
        return new JournalPosition(sequence, log.rotate(), 0);
    }

    @Override
    public Optional<Checkpointer> checkpointer() {
        return Optional.of(checkpointer);
    }

    @Override
    public long writtenBytes() {
        return writtenBytes.get();
    }

    @Override
    public SyncDurations journalSyncs() {
        return journalSyncs;
    }

    @Override
    public SyncDurations catalogSyncs() {
        return catalogSyncs;
    }

    @Override
    public Optional<DamagedException> damage() {
        return verifier.damage();
    }

    @Override
    public Optional<UnavailableException> outage() {
        return Optional.ofNullable(outage);
    }

    @Override
    public Optional<WritingStoppedException> stopped() {
        return Optional.ofNullable(stopped);
    }

    @Override
    public void close() {
        checkpointer.close();
        synchronized (this) {
            stopped = new WritingStoppedException(new StoreException("the store is closed"));
            log.close();
            closed = true;
        }
    }

    /** What one transaction has changed, until it has committed. */
    private final class PendingWrite {
        private final ChangeSet changes = new ChangeSet();
        private @Nullable TableDigests digests = JournaledCatalog.this.digests;
        private int rowBytes;

        <T extends @Nullable Object> T run(CatalogWriter writer, Function<CatalogWriter, T> work) {
            var recording = new RecordingWriter(writer, changes);
            List<TableDigests.RowChange> rows = new ArrayList<>();
            T outcome = work.apply(new DigestingWriter(recording, rows));
            rowBytes = changes.bytes();
            if (digests != null && rowBytes > 0) {
                digests = digests.plus(rows).writeTo(recording);
                verifier.announce(sequence + 1, rows);
            }
            return outcome;
        }
    }

    /** Runs a transaction's work only for its result. Throwing this exception rolls the transaction back. */
    private static final class RolledBackTransaction extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private RolledBackTransaction() {
            super(null, null, false, false);
        }

        static <T extends @Nullable Object> T run(Catalog catalog, Function<CatalogWriter, T> work) {
            List<T> result = new ArrayList<>();
            try {
                return catalog.write(writer -> {
                    result.add(0, work.apply(writer));
                    throw new RolledBackTransaction();
                });
            } catch (RolledBackTransaction over) {
                return result.get(0);
            }
        }
    }
}
