package org.onefold.engine.internal.dedup;

import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.SegmentSize;

/**
 * Stores bytes without looking for repeats, and where no later upload looks either. Since nothing is to match, it cuts
 * at the longest length. Not thread-safe.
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
