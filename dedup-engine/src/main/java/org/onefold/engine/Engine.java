package org.onefold.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.FormatTooNewException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.backend.Coordinator;
import org.onefold.engine.internal.backend.StoreBackend;
import org.onefold.engine.internal.backend.StoreComponents;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.key.MasterKey;
import org.onefold.engine.resource.ResourceCloser;
import org.onefold.engine.resource.SpillBuffer;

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
    /** The version of the stored format that this release writes. */
    @Internal
    public static final int FORMAT_VERSION = FileKind.FORMAT_VERSION;

    private final StoreBackend backend;
    private final StoreComponents components;
    private final Coordinator coordinator;
    private final TransactionRunner transactions;
    private final UploadFactory uploads;
    private final Supplier<AllowedSegments> allowedSegmentsFactory;
    private final Upkeep upkeep;
    private final CensusCounter census;
    private final StoreHealth health;
    private final Supplier<EngineCounters> counters;
    private final ResourceCloser closers;

    Engine(
            StoreBackend backend,
            StoreComponents components,
            Coordinator coordinator,
            TransactionRunner transactions,
            UploadFactory uploads,
            Supplier<AllowedSegments> allowedSegmentsFactory,
            Upkeep upkeep,
            CensusCounter census,
            StoreHealth health,
            Supplier<EngineCounters> counters,
            ResourceCloser closers) {
        this.backend = backend;
        this.components = components;
        this.coordinator = coordinator;
        this.transactions = transactions;
        this.uploads = uploads;
        this.allowedSegmentsFactory = allowedSegmentsFactory;
        this.upkeep = upkeep;
        this.census = census;
        this.health = health;
        this.counters = counters;
        this.closers = closers;
    }

    /**
     * Opens a store, or creates it. One engine at a time can have it open.
     *
     * @throws FormatTooNewException if a later release wrote it
     * @throws DamagedException if its catalog or descriptor is lost or damaged, which takes a {@link Repair}
     */
    public static Engine open(EngineOptions options) {
        return EngineAssembler.open(options.settings(), options.backend);
    }

    /** Starts an upload of unknown length. Waits until there is memory for it. */
    public Upload upload(Domain domain) {
        return upload(domain, Long.MAX_VALUE);
    }

    /**
     * Starts an upload of at most {@code maxBytes}; a small one takes less memory. Waits until there is enough.
     * Writing more is an {@link IllegalStateException}.
     *
     * @throws StoreFullException while the disk is full
     */
    public Upload upload(Domain domain, long maxBytes) {
        return upload(WriteOptions.shared(domain), maxBytes);
    }

    /** Like {@link #upload(Domain, long)}, for any way of storing. */
    @Internal
    public Upload upload(WriteOptions writeOptions, long maxBytes) {
        if (maxBytes < 0) {
            throw new IllegalArgumentException("an upload's length is not negative");
        }
        return uploads.start(writeOptions, maxBytes);
    }

    /**
     * Like {@link #upload(Intake, long)}, for bytes that a client sends at its own pace. It borrows memory only once bytes
     * have come, so do not write to it from within a read of a {@link Content}. See {@link Upload#suspend}.
     */
    @Internal
    public Upload clientUpload(WriteOptions writeOptions, long maxBytes) {
        return uploads.startForClient(writeOptions, maxBytes);
    }

    /** An empty buffer for bytes that wait for a client. The caller closes it. */
    @Internal
    public SpillBuffer newSpillBuffer() {
        return uploads.spill().newBuffer();
    }

    /** An empty set of segments, to be filled from contents. */
    @Internal
    public AllowedSegments newAllowedSegments() {
        return allowedSegmentsFactory.get();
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
        return transactions.commit(work);
    }

    /**
     * Runs {@code work} on a state that includes every commit that has returned. It must be short, and may be run
     * again. The contents that a run opened are closed unless its result is returned.
     */
    public <T extends @Nullable Object> T read(Function<Snapshot, T> work) {
        return transactions.read(work);
    }

    /** For the module that has supplied the backend. */
    @Internal
    public Coordinator coordinator() {
        return coordinator;
    }

    /** For a module that copies this store into another backend. */
    @Internal
    public StoreComponents components() {
        return components;
    }

    UploadFactory uploads() {
        return uploads;
    }

    /** Reclaim, scrub and the like. The engine starts none of them by itself. */
    public Upkeep upkeep() {
        return upkeep;
    }

    /** Whether the disk has filled up, so that new data is refused until a reclaim or the operator makes room. */
    public boolean isFull() {
        return health.isFull();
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
    public EngineCounters counters() {
        return counters.get();
    }

    /** Why the engine refuses all writes, if it does. */
    public Optional<WritingStoppedException> writingStopped() {
        return health.writingStopped();
    }

    /** What is wrong now, the most severe first. Cheap enough to ask every second. */
    @Internal
    public List<Problem> problems() {
        return health.problems();
    }

    /** How many packs that the catalog needs were missing or too short, at the start or at the last scrub or reclaim. */
    @Internal
    public int missingPacks() {
        return health.missingPacks();
    }

    /** Whether other processes write to the store too. */
    @Internal
    public boolean isClustered() {
        return backend.isClustered();
    }

    /** Whether the store was created with a {@link MasterKey}. */
    public boolean isEncrypted() {
        return backend.descriptor().isEncrypted();
    }

    /** Encrypts a secret for the catalog, which is not encrypted itself. Without a master key it changes nothing. */
    @Internal
    public byte[] encryptSecret(byte[] secret) {
        return backend.descriptor().sealer().seal(Slice.of(secret)).copy();
    }

    /**
     * Reverses {@link #encryptSecret}. {@code what} names the secret in an error.
     *
     * @throws DamagedException if the bytes have been changed
     */
    @Internal
    public byte[] decryptSecret(String what, byte[] stored) {
        return backend.descriptor().sealer().open(what, Slice.of(stored)).copy();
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
        backend.changeMasterKey(key);
    }

    /** As the store was {@linkplain EngineOptions#meanSegmentBytes created}. */
    public int meanSegmentBytes() {
        return backend.descriptor().segmentSize().meanBytes();
    }

    /** Finishes the commits that are waiting and writes the index. Uploads and reads that are still open then fail. */
    @Override
    public void close() {
        closers.close();
    }
}
