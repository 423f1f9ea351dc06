package org.onefold.engine.internal.dedup.index;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.storage.PackPosition;
import org.onefold.engine.internal.storage.SegmentEncoding;
import org.onefold.engine.internal.storage.SegmentHeader;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.thread.Supervised;
import org.onefold.engine.thread.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the numbers of segments that may have a given fingerprint or feature. Callers confirm each against its
 * location. Thread-safe.
 *
 * <p>New entries are visible at once but are written in the background, in batches, since each random insert would
 * dirty a page of its own. Each batch records a position in the packs, from which {@link IndexCatchUp} restores the
 * entries that a crash lost.
 */
public final class SegmentIndex implements AutoCloseable {
    /**
     * The maximum number of segments that are found for one fingerprint. Further ones are stored, but not deduplicated.
     */
    static final int MAX_CANDIDATES = 64;

    private static final Logger LOG = LoggerFactory.getLogger(SegmentIndex.class);

    /**
     * If a segment has at least this many indexed features and none is known, it has too little in common with any
     * stored segment, and its other features are not looked up.
     */
    private static final int MIN_FEATURES_FOR_EARLY_EXIT = 6;

    private static final Duration MIN_DELAY = Duration.ofSeconds(30);

    /**
     * In a large file each entry dirties a page, so a batch that is not full is delayed by this multiple of the last
     * write's duration.
     */
    private static final int DELAY_PER_WRITE_TIME = 30;

    private final IndexKeys keys;
    private final IndexFile file;
    private final Runnable deleteFile;
    private final Supplier<PackPosition> endOfPacks;
    private final Thread writer = Supervised.thread("onefold-index", this::writeBehind);
    private final long batchBytes;
    private IndexBuffer recent;
    private Duration delay = MIN_DELAY;
    private @Nullable IndexBuffer beingWritten;
    private PackPosition indexedBefore;
    private boolean caughtUp;
    private boolean hasGap;
    private boolean closed;
    private volatile boolean unreadable;

    /** Opens the index. The entries that wait to be written take at most about {@code memoryBytes}. */
    public SegmentIndex(
            IndexFile.Opener opener,
            Disk disk,
            Path path,
            Descriptor descriptor,
            Supplier<PackPosition> endOfPacks,
            long memoryBytes) {
        this.batchBytes = memoryBytes / 2;
        this.recent = new IndexBuffer(batchBytes);
        this.keys = new IndexKeys(descriptor);
        this.endOfPacks = endOfPacks;
        this.deleteFile = () -> disk.delete(path);
        this.file = opener.open(disk, path, descriptor);
        this.indexedBefore = file.indexedBefore();
        writer.start();
    }

    public Set<Long> candidates(long domain, Fingerprint fingerprint) {
        long key = keys.of(domain, fingerprint);
        Set<Long> numbers = new LinkedHashSet<>();
        // Search memory first, because an entry leaves it only after it has reached the file.
        findRecent(key, numbers::add);
        queryFile(() -> file.find(key, numbers::add));
        return numbers;
    }

    /**
     * For each feature that is looked up, the newest plain segment and the newest delta that may have it, older first.
     */
    public List<List<Long>> findByFeatures(long domain, Features features) {
        long[] featureKeys = new long[features.lookupCount()];
        Arrays.setAll(featureKeys, rank -> keys.ofFeature(domain, features.value(rank)));
        // New data is the common case, and the smallest features are enough to recognize it.
        int first =
                features.indexedCount() < MIN_FEATURES_FOR_EARLY_EXIT ? featureKeys.length : features.indexedCount();
        long[] newest = Arrays.copyOf(findNewest(Arrays.copyOf(featureKeys, first)), 2 * featureKeys.length);
        if (first < featureKeys.length && Arrays.stream(newest).anyMatch(number -> number != 0)) {
            long[] rest = findNewest(Arrays.copyOfRange(featureKeys, first, featureKeys.length));
            System.arraycopy(rest, 0, newest, 2 * first, rest.length);
        }
        List<List<Long>> featureMatches = new ArrayList<>(featureKeys.length);
        for (int i = 0; i < newest.length; i += 2) {
            long older = Math.min(newest[i], newest[i + 1]);
            long newer = Math.max(newest[i], newest[i + 1]);
            featureMatches.add(newer == 0 ? List.of() : older == 0 ? List.of(newer) : List.of(older, newer));
        }
        return featureMatches;
    }

    private long[] findNewest(long[] featureKeys) {
        long[] newest = new long[2 * featureKeys.length];
        synchronized (this) {
            for (int i = 0; i < newest.length; i++) {
                int at = i;
                findRecent(featureKeys[i / 2] + i % 2, number -> newest[at] = Math.max(newest[at], number));
            }
        }
        queryFile(() -> file.findFeatures(featureKeys, newest));
        return newest;
    }

    /** Removes the written entries of segments that no longer exist. {@code betweenSteps} may throw to cancel. */
    public void prune(LongPredicate exists, Runnable betweenSteps) {
        file.prune(exists, betweenSteps);
    }

    /** Runs a lookup in the file. The index is only a hint, so a read error must not fail an upload. */
    private void queryFile(Runnable lookUp) {
        try {
            if (!unreadable) {
                lookUp.run();
            }
        } catch (StoreException e) {
            unreadable = true;
            LOG.warn("older data will not deduplicate until the index is rebuilt by a restart: {}", e.getMessage());
        }
    }

    private synchronized void findRecent(long key, LongConsumer found) {
        recent.find(key, found);
        if (beingWritten != null) {
            beingWritten.find(key, found);
        }
    }

    /** Indexes a stored segment. Waits if entries come faster than they can be written. */
    public synchronized void add(SegmentHeader segment, Features features) {
        if (!awaitBufferSpace()) {
            return;
        }
        recent.add(keys.of(segment.domain(), segment.identity().fingerprint()), segment.number());
        int depth = segment.encoding().depth();
        // A segment of the maximum depth cannot be a base, so its features are not indexed.
        for (int rank = 0; depth < SegmentEncoding.Delta.MAX_DEPTH && rank < features.indexedCount(); rank++) {
            recent.add(keys.ofFeature(segment.domain(), features.value(rank)) + depth, segment.number());
        }
    }

    private boolean awaitBufferSpace() {
        while (recent.isFull() && !closed) {
            notifyAll();
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
        return !closed;
    }

    synchronized PackPosition indexedBefore() {
        return indexedBefore;
    }

    /** Records that the older packs have been indexed up to {@code position}, and whether the catch-up is complete. */
    synchronized void caughtUpTo(PackPosition position, boolean complete) {
        indexedBefore = position;
        caughtUp = complete;
    }

    private void writeBehind() {
        synchronized (this) {
            // If an error ended this loop while it was writing a batch, that batch's entries are lost.
            hasGap |= beingWritten != null;
            beingWritten = null;
        }
        for (boolean last = false; !last; ) {
            IndexBuffer batch;
            PackPosition position;
            synchronized (this) {
                awaitBatch();
                last = closed;
                if (recent.size() == 0) {
                    continue;
                }
                batch = recent;
                beingWritten = batch;
                recent = new IndexBuffer(batchBytes);
                position = caughtUp ? Collections.max(List.of(indexedBefore, endOfPacks.get())) : indexedBefore;
                notifyAll();
            }
            write(batch, position);
        }
    }

    private void awaitBatch() {
        long deadline = System.nanoTime() + delay.toNanos();
        try {
            while (!closed && !recent.isFull() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            // Only close ends this thread.
        }
    }

    private void write(IndexBuffer batch, PackPosition position) {
        long start = System.nanoTime();
        try {
            file.write(batch, hasGap ? file.indexedBefore() : position);
        } catch (RuntimeException e) {
            hasGap = true;
            LOG.warn("some new data will not deduplicate until the next start: {}", e.getMessage());
        }
        synchronized (this) {
            beingWritten = null;
            delay = Collections.max(
                    List.of(MIN_DELAY, Duration.ofNanos(DELAY_PER_WRITE_TIME * (System.nanoTime() - start))));
        }
    }

    /** Writes the buffered entries and closes the file. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        Threads.join(writer);
        boolean discard = unreadable;
        file.close();
        if (discard) {
            deleteFile.run();
        }
    }
}
