package org.onefold.cluster.bucket;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.disk.AppendableFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A pack that this process is writing. Appends go to a local spool, and a sync sends them. */
final class OpenPack implements AppendableFile {
    private static final Logger LOG = LoggerFactory.getLogger(OpenPack.class);

    private final BucketPackStore store;
    private final long number;
    private final Spool spool;
    private final PieceWriter writer;
    private boolean numberIsOurs;
    private volatile boolean failing;
    private volatile boolean closed;

    OpenPack(BucketPackStore store, Bucket bucket, long number) {
        this.store = store;
        this.number = number;
        this.spool = bucket.newSpool();
        this.writer = new PieceWriter(bucket, store.folder(number), spool);
    }

    @Override
    public void append(byte[] bytes) {
        store.keepUp();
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
            if (!numberIsOurs) {
                store.requireFree(number);
                numberIsOurs = true;
            }
            writer.sendUpTo(spool.length());
            failing = false;
        } catch (UnavailableException e) {
            failing = true;
            throw e;
        }
    }

    synchronized void syncIfOpen() {
        if (!closed) {
            sync();
        }
    }

    boolean isFailing() {
        return failing;
    }

    long length() {
        return spool.length();
    }

    long unsentBytes() {
        return spool.length() - writer.sent();
    }

    /** Null if the bucket must be asked. */
    byte @Nullable [] read(long offset, int length) {
        try {
            return spool.in.read(offset, length);
        } catch (StoreException e) {
            if (closed || offset + length <= writer.sent()) {
                return null;
            }
            throw new DamagedException(store.name(number), String.valueOf(e.getMessage()));
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        try {
            writer.mergeSmallPieces();
        } catch (StoreException e) {
            LOG.warn("the end of {} stays in small pieces: {}", store.name(number), e.getMessage());
        }
        closed = true;
        store.closed(number);
        spool.close();
    }
}
