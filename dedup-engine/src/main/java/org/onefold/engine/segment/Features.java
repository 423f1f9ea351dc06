package org.onefold.engine.segment;

import java.util.Arrays;
import org.onefold.engine.internal.Internal;

/**
 * The smallest values that the rolling checksum takes within one segment. Segments that share one very likely share
 * the 64 bytes before it. Filled by the {@link Segmenter}; not thread-safe.
 */
@Internal
public final class Features {
    private static final int BYTES_PER_INDEXED = 8 << 10;
    private static final int MIN_INDEXED = 2;
    private static final int MAX_INDEXED = 32;

    /** More features are looked up than indexed, since one that ranks low here may rank high in an older segment. */
    private static final int LOOKUPS_PER_INDEXED = 2;

    /** In a shorter segment, a delta's header would cost more than the delta saves. */
    private static final int MIN_SEGMENT_BYTES = 256;

    private final long[] values = new long[MAX_INDEXED * LOOKUPS_PER_INDEXED];
    private final int[] ends = new int[values.length];
    private int size;
    private int segmentBytes;
    private boolean repeats;

    void clear() {
        size = 0;
        repeats = false;
    }

    void offer(long value, int end) {
        int found = Arrays.binarySearch(values, 0, size, value);
        int rank = -found - 1;
        repeats |= found >= 0;
        if (found < 0 && rank < values.length) {
            size = Math.min(size + 1, values.length);
            System.arraycopy(values, rank, values, rank + 1, size - rank - 1);
            System.arraycopy(ends, rank, ends, rank + 1, size - rank - 1);
            values[rank] = value;
            ends[rank] = end;
        }
    }

    int finish(int length) {
        segmentBytes = length;
        return length;
    }

    /** Whether a value occurred twice, which is very likely if a few kilobytes of the segment repeat. */
    public boolean hasRepeats() {
        return repeats;
    }

    /** How many of the smallest features are added to the index. */
    public int indexedCount() {
        return Math.min(size, quota());
    }

    /** How many of the smallest features are looked up in the index. */
    public int lookupCount() {
        return Math.min(size, LOOKUPS_PER_INDEXED * quota());
    }

    private int quota() {
        return segmentBytes < MIN_SEGMENT_BYTES
                ? 0
                : Math.max(MIN_INDEXED, Math.min(MAX_INDEXED, segmentBytes / BYTES_PER_INDEXED));
    }

    public long value(int rank) {
        return values[rank];
    }

    /** The middle of the bytes that the feature depends on, within the segment. */
    public int position(int rank) {
        return ends[rank] - GearHash.WINDOW_BYTES / 2;
    }
}
