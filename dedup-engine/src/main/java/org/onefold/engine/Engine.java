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
    private final Supplier<ScopedSegmentLookup> allowedSegmentsFactory;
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
            Supplier<ScopedSegmentLookup> allowedSegmentsFactory,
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
     * Starts an upload of at most {@code maxBytes}; a smaller limit takes less memory. Waits until that memory is
     * available. Writing more than the limit throws an {@link IllegalStateException}.
     *
     * @throws StoreFullException while the disk is full
     */
    public Upload upload(Domain domain, long maxBytes) {
        return upload(WriteOptions.shared(domain), maxBytes);
    }

    /** Like {@link #upload(Domain, long)}, with a choice of how the bytes are stored. */
    @Internal
    public Upload upload(WriteOptions writeOptions, long maxBytes) {
        if (maxBytes < 0) {
            throw new IllegalArgumentException("an upload's maximum length must not be negative, but is " + maxBytes);
        }
        return uploads.start(writeOptions, maxBytes);
    }

    /**
     * Like {@link #upload(WriteOptions, long)}, for bytes that a client sends at its own pace. The upload borrows
     * memory only once bytes have arrived, so do not write to it from within a read of a {@link Content}. See
     * {@link Upload#suspend}.
     */
    @Internal
    public Upload clientUpload(WriteOptions writeOptions, long maxBytes) {
        return uploads.startForClient(writeOptions, maxBytes);
    }

    /** Creates a buffer for the bytes of a request that is waiting for its client. The caller closes it. */
    @Internal
    public SpillBuffer newSpillBuffer() {
        return uploads.spill().newBuffer();
    }

    /** Creates an empty {@link ScopedSegmentLookup}, to which the caller adds contents. */
    @Internal
    public ScopedSegmentLookup newAllowedSegments() {
        return allowedSegmentsFactory.get();
    }

    /**
     * Runs {@code work} as one transaction. On return its changes are durable, and so is all data that they refer to.
     * If it throws, nothing has changed. It runs on another thread and delays other commits, so it must be short and
     * must use the engine only through the transaction. It may be run again, and then only the last run counts, so it
     * must have no other side effect.
     *
     * @throws StoreFullException if there is no free space; nothing has changed
     * @throws WritingStoppedException if a sync has failed; the changes may or may not survive
     */
    public <T extends @Nullable Object> T commit(Function<Transaction, T> work) {
        return transactions.commit(work);
    }

    /**
     * Runs {@code work} on a snapshot that includes every commit that has returned. The work must be short, and may be
     * run more than once. If a run fails or is repeated, the contents that it opened are closed.
     */
    public <T extends @Nullable Object> T read(Function<Snapshot, T> work) {
        return transactions.read(work);
    }

    /** The backend's coordinator, for the module that supplied the backend. */
    @Internal
    public Coordinator coordinator() {
        return coordinator;
    }

    /** The engine's components, for a module that copies this store into another backend. */
    @Internal
    public StoreComponents components() {
        return components;
    }

    UploadFactory uploads() {
        return uploads;
    }

    /** The maintenance operations, such as reclaim and scrub. The engine starts none of them by itself. */
    public Upkeep upkeep() {
        return upkeep;
    }

    /** Whether the disk is full. New data is then refused until a reclaim or the operator frees space. */
    public boolean isFull() {
        return health.isFull();
    }

    /**
     * Computes up-to-date usage figures. The first call reads the whole catalog; later calls mostly read what changed.
     */
    public Census census() {
        return census.take();
    }

    /** The last result of {@link #census}, if there is one. This method computes nothing and never waits. */
    @Internal
    public Optional<Census> lastCensus() {
        return census.latest();
    }

    /** The current values of the engine's counters. Cheap enough to call at any time. */
    @Internal
    public EngineCounters counters() {
        return counters.get();
    }

    /** Why the engine refuses all writes, if it does. */
    public Optional<WritingStoppedException> writingStopped() {
        return health.writingStopped();
    }

    /** The store's current problems, the most severe first. Cheap enough to call every second. */
    @Internal
    public List<Problem> problems() {
        return health.problems();
    }

    /** How many needed packs were missing or truncated at the last check: at startup, or in a scrub or a reclaim. */
    @Internal
    public int missingPacks() {
        return health.missingPacks();
    }

    /** Whether the store belongs to a cluster, so that other processes write to it too. */
    @Internal
    public boolean isClustered() {
        return backend.isClustered();
    }

    /** Whether the store was created with a {@link MasterKey}. */
    public boolean isEncrypted() {
        return backend.descriptor().isEncrypted();
    }

    /**
     * Encrypts a secret for storing in the catalog, which is not encrypted. Without a master key it is returned as is.
     */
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

    /** The mean segment size that the store was {@linkplain EngineOptions#meanSegmentBytes created with}. */
    public int meanSegmentBytes() {
        return backend.descriptor().segmentSize().meanBytes();
    }

    /** Finishes the commits that are waiting and writes the index. Uploads and reads that are still open then fail. */
    @Override
    public void close() {
        closers.close();
    }
}
