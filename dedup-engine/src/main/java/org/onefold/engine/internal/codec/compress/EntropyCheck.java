package org.onefold.engine.internal.codec.compress;

import org.onefold.engine.bytes.Slice;

/** Tells bytes that are compressed or encrypted already, in a small part of the time that zstd takes to find that out. */
public final class EntropyCheck {
    /** Fewer would overlook text that is worth compressing. */
    private static final int MIN_SAMPLES = 4096;

    private static final int MAX_STRIDE_BYTES = 7;

    private static final int VALUES = 256;

    /** Random bytes give 255, give or take 23. A few percent of text among them give more than this. */
    private static final int MAX_CHI_SQUARED = 300;

    private EntropyCheck() {}

    /** Whether all values are as frequent as chance would have them. Noise that repeats itself is noise here too. */
    public static boolean looksRandom(Slice bytes) {
        if (bytes.length() < MIN_SAMPLES) {
            return false;
        }
        byte[] array = bytes.array();
        int[] counts = new int[VALUES];
        // Odd, so that the sample does not fall in step with records.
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
