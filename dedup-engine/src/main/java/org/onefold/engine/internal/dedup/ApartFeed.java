package org.onefold.engine.internal.dedup;

import org.onefold.engine.bytes.Slice;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.engine.internal.storage.Location;

/**
 * Stores bytes without looking for repeats, and where no later upload looks either. Since nothing is to match, it cuts
 * at the longest length. Not thread-safe.
 */
public record ApartFeed(SegmentSize size, boolean compresses, KnownSegments known, NewSegments fresh, NumberRun numbers)
        implements Feed {
    @Override
    public Location next(Slice data) {
        Slice segment = data.first(Math.min(data.length(), size.mostBytes()));
        return fresh.storeApart(numbers.next(), known.identify(segment), segment, compresses);
    }

    @Override
    public int wantedBytes() {
        return size.mostBytes();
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
