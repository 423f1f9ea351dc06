package org.onefold.engine.internal.compress;

import org.onefold.engine.internal.binary.Slice;

/** Tells bytes that are compressed or encrypted already, in a small part of the time that zstd takes to find that out. */
public final class Noise {
    /** A shorter sample would overlook text that is worth compressing. */
    private static final int LEAST_BYTES = 32 << 10;

    /** A prime, so that the sample does not fall in step with records. */
    private static final int STRIDE_BYTES = 7;

    private static final int VALUES = 256;

    /** Random bytes give 255, give or take 23. A thirtieth of text among them gives more than this. */
    private static final int MOST_CHI_SQUARED = 300;

    private Noise() {}

    /** Whether all values are as frequent as chance would have them. Noise that repeats itself is noise here too. */
    public static boolean fills(Slice bytes) {
        if (bytes.length() < LEAST_BYTES) {
            return false;
        }
        byte[] array = bytes.array();
        int[] counts = new int[VALUES];
        int samples = bytes.length() / STRIDE_BYTES;
        for (int at = bytes.offset(), end = at + samples * STRIDE_BYTES; at < end; at += STRIDE_BYTES) {
            counts[array[at] & 0xFF]++;
        }
        long squares = 0;
        for (int count : counts) {
            squares += (long) count * count;
        }
        return squares * VALUES / samples - samples <= MOST_CHI_SQUARED;
    }
}
