package org.onefold.engine.internal.dedup.index;

import java.time.Duration;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.locks.LockSupport;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.storage.PackPosition;
import org.onefold.engine.internal.storage.PackRecord;
import org.onefold.engine.internal.storage.PackScanner;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentLocations;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.thread.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Indexes the pack records that the index lacks: a few after a crash, or all of them after the index was lost. */
public final class IndexCatchUp implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(IndexCatchUp.class);

    /** How long opening a store waits for the catch-up, which then continues in the background. */
    private static final Duration MAX_WAIT = Duration.ofSeconds(2);

    /** More pack bytes than this would not be indexed within {@link #MAX_WAIT}, so opening does not wait at all. */
    private static final long MAX_AWAITED_BYTES = 16 << 20;

    private static final Duration OUTAGE_PAUSE = Duration.ofSeconds(1);

    private final SegmentIndex index;
    private final PackStore packs;
    private final Descriptor descriptor;
    private final SegmentLocations locations;
    private final SegmentIndexer indexer;
    private final Thread thread;
    private volatile boolean closed;

    /** Starts indexing the packs that exist now, all of which were written before this startup. */
    public IndexCatchUp(SegmentIndex index, SegmentStore store) {
        this.index = index;
        this.packs = store.packs();
        this.descriptor = store.descriptor();
        this.locations = store.locations();
        this.indexer = new SegmentIndexer(index, store);
        PackPosition from = index.indexedBefore();
        SortedMap<Long, Long> lengths = packs.list().tailMap(from.pack());
        thread = new Thread(() -> run(from, lengths), "onefold-index-catch-up");
        thread.setDaemon(true);
        thread.start();
        long bytes = lengths.values().stream().mapToLong(Long::longValue).sum()
                - (lengths.containsKey(from.pack()) ? from.offset() : 0);
        try {
            if (bytes <= MAX_AWAITED_BYTES) {
                thread.join(MAX_WAIT.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(PackPosition from, SortedMap<Long, Long> lengths) {
        for (Map.Entry<Long, Long> pack : lengths.entrySet()) {
            try {
                indexPackWithRetry(
                        pack.getKey() == from.pack() ? from : new PackPosition(pack.getKey(), 0), pack.getValue());
            } catch (RuntimeException | Error e) {
                LOG.warn(
                        "cannot index the rest of pack {}, so new uploads will not deduplicate against it: {}",
                        pack.getKey(),
                        e.getMessage(),
                        e instanceof StoreException ? null : e);
            }
            if (closed) {
                return;
            }
        }
        index.caughtUpTo(index.indexedBefore(), true);
    }

    private void indexPackWithRetry(PackPosition from, long length) {
        while (!closed) {
            try {
                indexPack(from, length);
                return;
            } catch (UnavailableException e) {
                LockSupport.parkNanos(OUTAGE_PAUSE.toNanos());
            }
        }
    }

    private void indexPack(PackPosition from, long length) {
        var scanner = new PackScanner(packs, descriptor, from, length);
        for (PackRecord record = scanner.next(); record != null && !closed; record = scanner.next()) {
            // A record without a location was never committed.
            SegmentLocation location = locations.find(record.header().number());
            if (location != null) {
                indexer.add(location);
            }
            index.caughtUpTo(scanner.position(), false);
        }
    }

    @Override
    public void close() {
        closed = true;
        Threads.join(thread);
    }
}
