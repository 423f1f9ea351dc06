package org.onefold.s3.push;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.onefold.engine.AllowedSegments;
import org.onefold.s3.store.ObjectWrites;
import org.onefold.s3.store.Version;

/**
 * The segments that one client could read when its bucket was walked. It is current only until an object of the bucket
 * is removed or changed by anything but that client's own pushes. Thread-safe.
 */
public final class ReadableSegments {
    /** A walk of up to this many versions is cheap enough to repeat for every request. */
    private static final int MAX_CHEAP_SCAN_VERSIONS = 1000;

    /** In a larger bucket that keeps changing, an offer starts a walk only after this many times the last one's duration. */
    private static final int PAUSE_TO_SCAN_RATIO = 3;

    private final AllowedSegments allowedSegments;
    private final AtomicLong expectedRemovals;
    private final long nextScanNanos;

    /** Shared by the client's commits, so that a check can wait until all of them are counted. */
    private final ReadWriteLock commits = new ReentrantReadWriteLock();

    /**
     * A view whose walk has just ended.
     *
     * @param removals the bucket's count of removals before the walk
     */
    public ReadableSegments(AllowedSegments allowedSegments, long removals, long scannedVersions, long scanNanos) {
        this.allowedSegments = allowedSegments;
        this.expectedRemovals = new AtomicLong(removals);
        this.nextScanNanos =
                System.nanoTime() + (scannedVersions > MAX_CHEAP_SCAN_VERSIONS ? PAUSE_TO_SCAN_RATIO * scanNanos : 0);
    }

    public AllowedSegments allowedSegments() {
        return allowedSegments;
    }

    /** The supplier reads the bucket's count of removals. */
    public boolean isCurrent(LongSupplier removals) {
        // The expected count is read first: it never exceeds the real one, so a match cannot hide another's change.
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

    /** Whether enough time has passed since its walk to make another. */
    public boolean mayBeRenewed() {
        return System.nanoTime() - nextScanNanos >= 0;
    }

    /** Runs a commit of the client's own, which does not outdate the view. */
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
