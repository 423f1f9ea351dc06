package org.onefold.engine.internal.codec.compress;

import org.onefold.engine.bytes.Slice;

/** Detects data that is already compressed or encrypted, in a fraction of the time that zstd needs to find out. */
public final class EntropyCheck {
    /** Fewer samples would overlook text that is worth compressing. */
    private static final int MIN_SAMPLES = 4096;

    private static final int MAX_STRIDE_BYTES = 7;

    private static final int VALUES = 256;

    /** Random bytes score 255, with a standard deviation of 23. A few percent of text among them exceeds this limit. */
    private static final int MAX_CHI_SQUARED = 300;

    private EntropyCheck() {}

    /**
     * Whether the byte values are as evenly distributed as in random data. Repeated random data passes this test too.
     */
    public static boolean looksRandom(Slice bytes) {
        if (bytes.length() < MIN_SAMPLES) {
            return false;
        }
        byte[] array = bytes.array();
        int[] counts = new int[VALUES];
        // The stride is odd, so that the samples do not line up with fixed-size records.
        int stride = Math.min(MAX_STRIDE_BYTES, (bytes.length() / MIN_SAMPLES - 1) | 1);
        int samples = bytes.length() / stride;
        for (int at = bytes.offset(), end = at + samples * stride; at < end; at += stride) {
            counts[array[at] & 0xFF]++;
        }
        long squares = 0;
        for (int count : counts) {
            squares += (long) count * count;
        }
        return squares * VALUES / samples - samples <= MAX_CHI_SQUARED;
    }
}
