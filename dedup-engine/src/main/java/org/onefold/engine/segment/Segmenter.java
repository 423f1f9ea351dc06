package org.onefold.engine.segment;

import org.onefold.engine.internal.Internal;

/**
 * Cuts data into segments where the rolling checksum falls below a threshold. The threshold is strict early in a
 * segment and lax later, which concentrates the lengths around the mean. Thread-safe.
 */
@Internal
public final class Segmenter {
    /** About this many values of a segment are looked at as features. */
    private static final int SAMPLES_PER_SEGMENT = 64;

    private final SegmentSize size;
    private final int laxFromBytes;
    private final long strict;
    private final long lax;

    public Segmenter(SegmentSize size) {
        this.size = size;
        // With these three values, the expected length of a segment equals the mean.
        this.laxFromBytes = size.meanBytes() / 8 * 5;
        this.strict = GearHash.threshold(size.meanBytes() * 2);
        this.lax = GearHash.threshold(size.meanBytes() / 2);
    }

    /**
     * Returns the length of the segment that starts at {@code offset}.
     *
     * @param available at least the maximum segment length, unless the content ends sooner
     */
    public int cut(byte[] data, int offset, int available) {
        return cut(data, offset, available, new Features());
    }

    /** Cuts, and in the same pass puts the segment's features into {@code features}. */
    public int cut(byte[] data, int offset, int available, Features features) {
        return scan(data, offset, Math.min(available, size.maxBytes()), size.minBytes(), features);
    }

    /** The features of a segment that is already cut. */
    public Features features(byte[] segment) {
        var features = new Features();
        scan(segment, 0, segment.length, segment.length, features);
        return features;
    }

    private int scan(byte[] data, int offset, int maxBytes, int minBytes, Features features) {
        // This bound is far above both cut thresholds, so the inner loop needs only one comparison.
        long sampled = GearHash.threshold(Math.max(2, Math.min(maxBytes, size.meanBytes()) / SAMPLES_PER_SEGMENT));
        var gear = new GearHash();
        features.clear();
        for (int at = offset, end = offset + maxBytes; at < end; ) {
            at = gear.rollUntilBelow(sampled, data, at, end);
            long hash = gear.hash();
            int length = at - offset;
            if (hash < sampled && length >= GearHash.WINDOW_BYTES) {
                features.offer(hash, length);
            }
            if (length > minBytes && isCut(hash, length)) {
                return features.finish(length);
            }
        }
        return features.finish(maxBytes);
    }

    /** Whether a segment ends at a real cut, so that it would be the same if more content had followed it. */
    public boolean endsAtCut(byte[] data, int offset, int length) {
        if (length <= size.minBytes()) {
            return false;
        }
        var gear = new GearHash();
        gear.rollUntilBelow(Long.MIN_VALUE, data, offset + length - GearHash.WINDOW_BYTES, offset + length);
        return length == size.maxBytes() || isCut(gear.hash(), length);
    }

    private boolean isCut(long hash, int length) {
        return hash < (length <= laxFromBytes ? strict : lax);
    }
}
