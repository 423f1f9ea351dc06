package org.onefold.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.FormatTooNewException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.ingest.Tally;
import org.onefold.engine.internal.memory.SpillBuffer;
import org.onefold.engine.internal.seal.Sealer;
import org.onefold.engine.key.MasterKey;

/**
 * A store of contents that keeps repeated data once. Thread-safe. Its failures are {@link StoreException}s.
 *
 * <pre>{@code
 * try (Upload upload = engine.upload(Domain.DEFAULT)) {
 *     in.transferTo(upload);
 *     Manifest manifest = upload.finish();
 *     engine.commit(transaction -> {
 *         transaction.refer(account, manifest);
 *         return manifest;
 *     });
 * }
 * }</pre>
 *
 * <p>The JVM needs {@code --add-opens} for {@code java.base/java.nio} and {@code java.base/sun.nio.ch}, for LMDB.
 */
public final class Engine implements AutoCloseable {
    final Machinery machinery;
    private final CensusTaker census;
    private final Upkeep upkeep;
    private final StoreHealth health;
    private final LongAdder commits = new LongAdder();

    private Engine(EngineOptions options) {
        machinery = new Machinery(options);
        census = new CensusTaker(machinery, options);
        upkeep = new Upkeep(machinery, options);
        health = new StoreHealth(machinery);
    }

    /**
     * Opens a store, or creates it. One engine at a time can have it open.
     *
     * @throws FormatTooNewException if a later release wrote it
     * @throws DamagedException if its catalog or descriptor is lost or damaged, which takes a {@link Repair}
     */
    public static Engine open(EngineOptions options) {
        return new Engine(options);
    }

    /** Starts an upload of unknown length. Waits until there is memory for it. */
    public Upload upload(Domain domain) {
        return upload(domain, Long.MAX_VALUE);
    }

    /**
     * Starts an upload of at most {@code mostBytes}; a small one takes less memory. Waits until there is enough.
     * Writing more is an {@link IllegalStateException}.
     *
     * @throws StoreFullException while the disk is full
     */
    public Upload upload(Domain domain, long mostBytes) {
        return upload(Intake.shared(domain), mostBytes);
    }

    /** Like {@link #upload(Domain, long)}, for any way of storing. */
    @Internal
    public Upload upload(Intake intake, long mostBytes) {
        if (mostBytes < 0) {
            throw new IllegalArgumentException("an upload's length is not negative");
        }
        return new Upload(intake, mostBytes, machinery);
    }

    /**
     * Like {@link #upload(Intake, long)}, for bytes that a client sends at its own pace. It borrows memory only once bytes
     * have come, so do not write to it from within a read of a {@link Content}. See {@link Upload#suspend}.
     */
    @Internal
    public Upload clientUpload(Intake intake, long maxBytes) {
        return new Upload(hold -> machinery.feed(intake, maxBytes, hold), maxBytes, machinery, true);
    }

    /** An empty buffer for bytes that wait for a client. The caller closes it. */
    @Internal
    public SpillBuffer newSpillBuffer() {
        return machinery.spill.newBuffer();
    }

    /** An empty set of segments, to be filled from contents. */
    @Internal
    public Reach reach() {
        return new Reach(machinery);
    }

    /**
     * Runs {@code work} as one transaction. On return its changes are durable, and so is all data that they refer to.
     * If it throws, nothing has changed. It runs on another thread and holds up other commits, so it must be short and
     * must use the engine only through the transaction. It may be run again, and then only the last run counts, so it
     * must have no other effect.
     *
     * @throws StoreFullException if there is no room; nothing has changed
     * @throws WritingStoppedException if a sync has failed; the changes may or may not survive
     */
    public <T extends @Nullable Object> T commit(Function<Transaction, T> work) {
        return machinery.pins.during(() -> {
            var last = new AtomicReference<@Nullable Transaction>();
            try {
                T result = machinery.segments.committer().commit(writer -> {
                    var transaction = new Transaction(writer, machinery);
                    last.set(transaction);
                    return work.apply(transaction);
                });
                requireNonNull(last.get()).committed();
                commits.increment();
                return result;
            } catch (RuntimeException | Error e) {
                Optional.ofNullable(last.get()).ifPresent(Transaction::failed);
                // An upload may have been waiting for this reference.
                machinery.garbage.note();
                throw e;
            }
        });
    }

    /**
     * Runs {@code work} on a state that includes every commit that has returned. It must be short, and may be run
     * again. The contents that a run opened are closed unless its result is returned.
     */
    public <T extends @Nullable Object> T read(Function<Snapshot, T> work) {
        List<Content> opened = new ArrayList<>();
        try {
            return machinery.pins.during(() -> machinery.catalog.read(reader -> {
                opened.forEach(Content::close);
                return work.apply(new Snapshot(reader, machinery, opened));
            }));
        } catch (RuntimeException | Error e) {
            opened.forEach(Content::close);
            throw e;
        }
    }

    /** Empty unless it was opened as a node of one. */
    @Internal
    public Optional<Cluster> cluster() {
        return Optional.ofNullable(machinery.cluster);
    }

    /** Reclaim, scrub and the like. The engine starts none of them by itself. */
    public Upkeep upkeep() {
        return upkeep;
    }

    /** Whether the disk has filled up, so that new data is refused until a reclaim or the operator makes room. */
    public boolean isFull() {
        return machinery.reserve.isSpent();
    }

    /** Counts fresh figures. The first count reads the whole catalog, and later ones mostly what has changed. */
    public Census census() {
        return census.take();
    }

    /** What {@link #census} returned last, if it has been called. It neither counts nor waits. */
    @Internal
    public Optional<Census> lastCensus() {
        return census.latest();
    }

    /** Cheap enough to ask at any time. */
    @Internal
    public Activity activity() {
        Tally tally = machinery.tally;
        return new Activity(
                tally.knownSegments.sum(),
                tally.newSegments.sum(),
                tally.deltas.sum(),
                tally.packBytes.sum(),
                machinery.mender.damagedSegments(),
                machinery.mender.healedSegments(),
                commits.sum(),
                machinery.catalog.writtenBytes(),
                machinery.uploadMemory.waiting() + machinery.readMemory.waiting(),
                machinery.segments.writer().syncs(),
                machinery.catalog.journalSyncs(),
                machinery.catalog.catalogSyncs());
    }

    /** Why the engine refuses all writes, if it does. */
    public Optional<WritingStoppedException> writingStopped() {
        return machinery.catalog.stopped().or(machinery.segments.writer()::stopped);
    }

    /** What is wrong now, the most severe first. Cheap enough to ask every second. */
    @Internal
    public List<Problem> problems() {
        return health.problems();
    }

    /** How many packs that the catalog needs were missing or too short, at the start or at the last scrub or reclaim. */
    @Internal
    public int missingPacks() {
        return machinery.missingPacks.count();
    }

    /** Whether the store was created with a {@link MasterKey}. */
    public boolean isEncrypted() {
        return machinery.descriptor.isEncrypted();
    }

    /** For secrets in the catalog, which is not encrypted itself. Without a master key it leaves them as they are. */
    @Internal
    public Sealer sealer() {
        return machinery.descriptor.sealer();
    }

    /**
     * Makes this the only key that opens the store. No data is rewritten.
     *
     * @throws StoreException if the store is not encrypted
     */
    public synchronized void changeMasterKey(MasterKey key) {
        if (!isEncrypted()) {
            throw new StoreException("the store is not encrypted, so it has no key to change");
        }
        machinery.footing.changeMasterKey(key);
    }

    /** As the store was {@linkplain EngineOptions#meanSegmentBytes created}. */
    public int meanSegmentBytes() {
        return machinery.descriptor.segmentSize().meanBytes();
    }

    /** Finishes the commits that are waiting and writes the index. Uploads and reads that are still open then fail. */
    @Override
    public void close() {
        machinery.close();
    }
}
