package org.onefold.engine.internal.dedup;

import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.SegmentSize;

/**
 * Stores bytes without looking for duplicates, and without indexing them for later uploads. Since nothing has to match,
 * it cuts segments at the maximum length. Not thread-safe.
 */
public record UnsharedSegmentWriter(
        SegmentSize size,
        boolean compresses,
        DuplicateFinder duplicateFinder,
        SegmentAppender appender,
        SegmentNumberAllocator numbers)
        implements SegmentWriter {
    @Override
    public SegmentLocation next(Slice data) {
        Slice segment = data.first(Math.min(data.length(), size.maxBytes()));
        return appender.storeUnshared(numbers.next(), duplicateFinder.identify(segment), segment, compresses);
    }

    @Override
    public int wantedBytes() {
        return size.maxBytes();
    }

    @Override
    public boolean wasNew() {
        return true;
    }

    @Override
    public void close() {
        numbers.close();
    }
}
