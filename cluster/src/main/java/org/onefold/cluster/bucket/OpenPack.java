package org.onefold.cluster.bucket;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A pack that this process is writing. Appends go to a local spool file, and a sync uploads them. */
final class OpenPack implements AppendableFile {
    private static final Logger LOG = LoggerFactory.getLogger(OpenPack.class);

    private final BucketPackStore store;
    private final BucketMonitor monitor;
    private final long number;
    private final SpoolFile spool;
    private final FragmentWriter writer;
    private boolean numberVerifiedUnused;
    private volatile @Nullable UnavailableException failure;
    private volatile boolean closed;

    OpenPack(BucketPackStore store, BucketConnection bucket, long number) {
        this.store = store;
        this.monitor = bucket.monitor;
        this.number = number;
        this.spool = bucket.newSpool();
        this.writer = new FragmentWriter(bucket, store.folder(number), spool);
    }

    @Override
    public void append(byte[] bytes) {
        store.applyBackpressure();
        spool.append(bytes);
    }

    @Override
    public synchronized void truncate(long length) {
        spool.truncate(length);
        writer.truncate(length);
    }

    @Override
    public synchronized void sync() {
        if (closed) {
            throw new StoreException(store.name(number) + " is closed");
        }
        try {
            if (!numberVerifiedUnused) {
                store.requireUnused(number);
                numberVerifiedUnused = true;
            }
            writer.sendUpTo(spool.length());
            failure = null;
        } catch (UnavailableException e) {
            failure = e;
            throw e;
        }
    }

    synchronized void syncIfOpen() {
        if (!closed) {
            sync();
        }
    }

    /** Returns why the last sync failed, or empty if it succeeded. */
    Optional<StoreException> failure() {
        return Optional.ofNullable(failure);
    }

    long length() {
        return spool.length();
    }

    long unsentBytes() {
        return spool.length() - writer.sent();
    }

    /** Reads from the spool file. Returns null if the bytes must be read from the bucket instead. */
    byte @Nullable [] read(long offset, int length) {
        try {
            return spool.in.read(offset, length);
        } catch (StoreException e) {
            if (closed || offset + length <= writer.sent()) {
                return null;
            }
            // Only damage is reported as damage: any other failure says nothing about the bytes.
            throw e instanceof DamagedException
                    ? new DamagedException(store.name(number), String.valueOf(e.getMessage()))
                    : e;
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        try {
            writer.mergeSmallFragments();
        } catch (StoreException e) {
            LOG.warn(
                    "cannot merge the last fragments of {}, which remain readable: {}",
                    store.name(number),
                    e.getMessage());
        }
        closed = true;
        store.onClosed(number);
        monitor.unregister(this);
        spool.close();
    }
}
