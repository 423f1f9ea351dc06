package org.onefold.engine.internal.catalog.journal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.codec.crypto.Sealer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the journal bounded: once the logs outgrow the snapshot, a new snapshot replaces them all. Thread-safe. */
public final class Checkpointer {
    private static final Logger LOG = LoggerFactory.getLogger(Checkpointer.class);
    private static final long MIN_LOG_BYTES = 1 << 20;
    private static final int MAX_LOGS = 64;

    /** The approximate overhead of a log frame. */
    private static final int FRAME_BYTES = 16;

    private final Catalog catalog;
    private final CatalogVerifier verifier;
    private final JournalFiles files;
    private final byte[] storeId;
    private final Sealer sealer;
    private final Compression compression;
    private final AtomicLong logBytes = new AtomicLong();
    private final AtomicBoolean running = new AtomicBoolean();
    private volatile @Nullable Supplier<JournalPosition> rotate;
    private volatile long dueAtBytes = Long.MAX_VALUE;
    private volatile boolean closed;

    Checkpointer(
            Catalog catalog,
            CatalogVerifier verifier,
            JournalFiles files,
            Descriptor descriptor,
            Compression compression) {
        this.verifier = verifier;
        this.catalog = catalog;
        this.files = files;
        this.storeId = descriptor.id();
        this.sealer = descriptor.sealer();
        this.compression = compression;
    }

    void requireNoSnapshotAfter(long sequence) {
        JournalFileHeader header = JournalFileHeader.read(FileKind.SNAPSHOT, files.snapshots(), files.lastSnapshot());
        if (header != null && !Arrays.equals(header.storeId(), storeId)) {
            throw new StoreException(files.snapshots().name(header.number()) + " belongs to another store");
        } else if (header != null && header.afterSequence() > sequence) {
            throw new DamagedException(
                    "the catalog", "it is older than " + files.snapshots().name(header.number()));
        }
    }

    /**
     * Starts taking snapshots as they become due. It takes one at once if the journal lacks changes that the catalog
     * had at position {@code found}.
     */
    void start(Supplier<JournalPosition> rotation, JournalPosition found) {
        rotate = rotation;
        long snapshot = files.lastSnapshot();
        NavigableMap<Long, Long> logs = files.logs().list().tailMap(snapshot, true);
        boolean behind = found.log() >= snapshot
                && files.logs().copies().stream()
                        .anyMatch(copy -> copy.list().getOrDefault(found.log(), -1L) < found.offset());
        if (behind || JournalFileHeader.read(FileKind.SNAPSHOT, files.snapshots(), snapshot) == null) {
            takeSnapshot();
        } else {
            logBytes.set(logs.values().stream().mapToLong(Long::longValue).sum());
            dueAtBytes = logs.size() > MAX_LOGS
                    ? 0
                    : Math.max(MIN_LOG_BYTES, files.snapshots().list().getOrDefault(snapshot, 0L));
        }
    }

    /** Makes a snapshot due with the next change, because a log has been lost. */
    void onLogLost() {
        dueAtBytes = 0;
    }

    void onLogged(int bytes) {
        if (bytes > 0 && logBytes.addAndGet(bytes + FRAME_BYTES) > dueAtBytes && running.compareAndSet(false, true)) {
            var thread = new Thread(this::takeInBackground, "onefold-snapshot");
            thread.setDaemon(true);
            try {
                thread.start();
            } catch (OutOfMemoryError noThread) {
                // The next change tries again.
                running.set(false);
            }
        }
    }

    private void takeInBackground() {
        try {
            takeSnapshot();
        } catch (RuntimeException | Error e) {
            dueAtBytes = 2 * logBytes.get();
            if (!closed) {
                LOG.warn(
                        "cannot write a catalog snapshot, so the journal keeps growing: {}",
                        e.getMessage(),
                        e instanceof StoreException ? null : e);
            }
        } finally {
            running.set(false);
        }
    }

    /** Takes a snapshot if the logs exceed an eighth of the last snapshot's size, as they do after many deletes. */
    public synchronized void takeSnapshotIfWorthwhile() {
        if (logBytes.get() > files.snapshots().list().getOrDefault(files.lastSnapshot(), 0L) / 8) {
            takeSnapshot();
        }
    }

    /** Writes a snapshot while the catalog stays in use, and then deletes all older snapshots and logs. */
    public synchronized void takeSnapshot() {
        checkOpen();
        long covered = logBytes.get();
        JournalPosition start = requireNonNull(rotate).get();
        long bytes = new SnapshotFile(files.snapshots(), sealer, compression)
                .write(
                        JournalFileHeader.create(storeId, start.log(), start.sequence()),
                        catalog,
                        verifier,
                        this::checkOpen);
        logBytes.addAndGet(-covered);
        dueAtBytes = Math.max(MIN_LOG_BYTES, bytes);
        for (PackStore kind : List.of(files.snapshots(), files.logs())) {
            kind.list().headMap(start.log()).keySet().forEach(kind::delete);
        }
    }

    /**
     * Reads each copy of the journal in full, and describes any damage that would keep it from rebuilding the catalog.
     *
     * @throws DamagedException if an intact journal has different digests from the catalog
     */
    public synchronized Optional<String> findDamage() {
        files.logs().invalidateCaches();
        files.snapshots().invalidateCaches();
        State state =
                catalog.read(reader -> new State(JournalPosition.read(reader).sequence(), TableDigests.read(reader)));
        for (JournalFiles copy : files.copies()) {
            TableDigests journaled;
            try {
                journaled = readDigests(copy, state.sequence);
            } catch (DamagedException e) {
                return Optional.of(String.valueOf(e.getMessage()));
            }
            Optional<String> difference = state.digests.differenceFrom(journaled);
            if (difference.isPresent()) {
                throw verifier.report(
                        EngineTables.DIGESTS,
                        new DamagedException("the catalog", "compared with the journal, " + difference.get()));
            }
        }
        return Optional.empty();
    }

    /** Reads one copy up to a change, and returns the digests as of that change. */
    private TableDigests readDigests(JournalFiles copy, long sequence) {
        var last = new AtomicReference<>(new byte[0]);
        Consumer<byte[]> visitor = changes -> {
            checkOpen();
            ChangeSet.forEachValue(changes, EngineTables.DIGESTS, last::set);
        };
        var snapshot = new SnapshotFile(copy.snapshots(), sealer, compression);
        JournalFileHeader header = snapshot.readHeader(files.lastSnapshot());
        snapshot.read(header, visitor);
        var reader = new LogReader(
                copy.logs(), storeId, sealer, new JournalPosition(header.afterSequence(), header.number(), 0));
        for (long reached = header.afterSequence(); reached < sequence; reached++) {
            LogReader.Entry entry = reader.next();
            if (entry == null) {
                throw new DamagedException(
                        copy.logs().name(files.lastNumber()),
                        "the logs end after change " + reached + " of " + sequence);
            }
            visitor.accept(entry.changes());
        }
        return TableDigests.decode(requireNonNull(last.get()));
    }

    private record State(long sequence, TableDigests digests) {}

    private void checkOpen() {
        if (closed) {
            throw new StoreException("the store is closed");
        }
    }

    void close() {
        closed = true;
        synchronized (this) {
            // Holding the lock means that no snapshot is being written.
            rotate = null;
        }
    }
}
