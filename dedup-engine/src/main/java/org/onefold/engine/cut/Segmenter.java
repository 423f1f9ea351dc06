package org.onefold.engine.cut;

/**
 * Cuts where the rolling checksum falls below a threshold. The threshold is strict early in a segment and lax later,
 * which gathers lengths around the mean. Thread-safe.
 */
public final class Segmenter {
    private final SegmentSize size;
    private final int laxFromBytes;
    private final long strict;
    private final long lax;

    public Segmenter(SegmentSize size) {
        this.size = size;
        // With these three the expected length of a segment is the mean.
        this.laxFromBytes = size.meanBytes() / 8 * 5;
        this.strict = Gear.threshold(size.meanBytes() * 2);
        this.lax = Gear.threshold(size.meanBytes() / 2);
    }

    /**
     * The length of the segment that starts at {@code offset}.
     *
     * @param available at least the longest segment, unless the content ends there
     */
    public int cut(byte[] data, int offset, int available) {
        int end = offset + Math.min(available, size.mostBytes());
        int least = Math.min(offset + size.leastBytes(), end);
        int laxFrom = Math.min(offset + laxFromBytes, end);
        long[] table = Gear.TABLE;
        long hash = 0;
        for (int i = Math.max(offset, least - Gear.WINDOW_BYTES); i < least; i++) {
            hash = (hash << 1) + table[data[i] & 0xFF];
        }
        for (int i = least; i < laxFrom; i++) {
            hash = (hash << 1) + table[data[i] & 0xFF];
            if (hash < strict) {
                return i + 1 - offset;
            }
        }
        for (int i = laxFrom; i < end; i++) {
            hash = (hash << 1) + table[data[i] & 0xFF];
            if (hash < lax) {
                return i + 1 - offset;
            }
        }
        return end - offset;
    }

    /** Whether a segment that {@link #cut} gave would have been the same with more content after it. */
    public boolean endsAtCut(byte[] data, int offset, int length) {
        if (length <= size.leastBytes()) {
            return false;
        }
        long hash = 0;
        for (int i = offset + length - Gear.WINDOW_BYTES; i < offset + length; i++) {
            hash = (hash << 1) + Gear.TABLE[data[i] & 0xFF];
        }
        return length == size.mostBytes() || hash < (length <= laxFromBytes ? strict : lax);
    }
}
