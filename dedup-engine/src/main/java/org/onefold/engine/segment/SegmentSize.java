package org.onefold.engine.segment;

import org.onefold.engine.internal.Internal;

/**
 * The mean length of a store's segments. No segment is longer than four times the mean, and only an upload's last
 * segment may be shorter than a quarter of it.
 */
@Internal
public record SegmentSize(int meanBytes) {
    public static final int MIN_MEAN_BYTES = 4 << 10;
    public static final int MAX_MEAN_BYTES = 1 << 20;

    /** The longest segment of any store. */
    public static final int MAX_BYTES = 4 * MAX_MEAN_BYTES;

    public static final SegmentSize DEFAULT = new SegmentSize(64 << 10);

    public SegmentSize {
        if (meanBytes < MIN_MEAN_BYTES || meanBytes > MAX_MEAN_BYTES) {
            throw new IllegalArgumentException("the mean segment size is 4 KiB to 1 MiB, not " + meanBytes + " bytes");
        }
    }

    public int minBytes() {
        return meanBytes / 4;
    }

    public int maxBytes() {
        return meanBytes * 4;
    }
}
