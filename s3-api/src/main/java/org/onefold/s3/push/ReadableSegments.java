package org.onefold.s3.push;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.onefold.engine.ScopedSegmentLookup;
import org.onefold.s3.store.ObjectWrites;
import org.onefold.s3.store.Version;

/**
 * The segments that one client could read when its bucket was scanned. The set stays current until an object in the
 * bucket is removed or changed by anything other than that client's own pushes. Thread-safe.
 */
public final class ReadableSegments {
    /** A scan of up to this many versions is cheap enough to repeat for every request. */
    private static final int MAX_CHEAP_SCAN_VERSIONS = 1000;

    /**
     * In a larger bucket that keeps changing, an offer starts a new scan only after this multiple of the last scan's
     * duration.
     */
    private static final int PAUSE_TO_SCAN_RATIO = 3;

    private final ScopedSegmentLookup allowedSegments;
    private final AtomicLong expectedRemovals;
    private final long nextScanNanos;

    /** The client's commits hold the read lock, so that {@link #isCurrent} can wait until all of them are counted. */
    private final ReadWriteLock commits = new ReentrantReadWriteLock();

    /**
     * Records the result of a scan that has just ended.
     *
     * @param removals the bucket's removal count before the scan
     */
    public ReadableSegments(ScopedSegmentLookup allowedSegments, long removals, long scannedVersions, long scanNanos) {
        this.allowedSegments = allowedSegments;
        this.expectedRemovals = new AtomicLong(removals);
        this.nextScanNanos =
                System.nanoTime() + (scannedVersions > MAX_CHEAP_SCAN_VERSIONS ? PAUSE_TO_SCAN_RATIO * scanNanos : 0);
    }

    public ScopedSegmentLookup allowedSegments() {
        return allowedSegments;
    }

    /** Whether the set is still current. {@code removals} reads the bucket's removal count. */
    public boolean isCurrent(LongSupplier removals) {
        // Read the expected count first. It never exceeds the real one, so a match cannot hide another client's change.
        if (expectedRemovals.get() == removals.getAsLong()) {
            return true;
        }
        commits.writeLock().lock();
        try {
            return expectedRemovals.get() == removals.getAsLong();
        } finally {
            commits.writeLock().unlock();
        }
    }

    /** Whether enough time has passed since the last scan to start another. */
    public boolean mayBeRenewed() {
        return System.nanoTime() - nextScanNanos >= 0;
    }

    /** Runs one of the client's own commits, which does not invalidate the set. */
    public Version commit(Supplier<ObjectWrites.AssemblyResult> commit) {
        commits.readLock().lock();
        try {
            ObjectWrites.AssemblyResult assembled = commit.get();
            expectedRemovals.addAndGet(assembled.removals());
            return assembled.version();
        } finally {
            commits.readLock().unlock();
        }
    }
}
