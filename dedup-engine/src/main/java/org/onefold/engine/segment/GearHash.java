package org.onefold.engine.segment;

/** The rolling checksum: {@code hash = (hash << 1) + TABLE[byte]}, which depends on the last 64 bytes. Not thread-safe. */
final class GearHash {
    static final int WINDOW_BYTES = Long.SIZE;

    /** The first 256 outputs of SplitMix64 from seed 0. Other values would cut elsewhere and match nothing stored. */
    static final long[] TABLE = new long[256];

    static {
        long state = 0;
        for (int i = 0; i < TABLE.length; i++) {
            state += 0x9E3779B97F4A7C15L;
            long mixed = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
            mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
            TABLE[i] = mixed ^ (mixed >>> 31);
        }
    }

    private long hash;

    long hash() {
        return hash;
    }

    /**
     * Consumes bytes until the hash is below {@code bound} or the data ends, and returns the index of the next byte.
     * The loop calls no method, so that the compiler unrolls it and drops its range checks.
     */
    int rollUntilBelow(long bound, byte[] data, int from, int end) {
        long rolled = hash;
        int at = from;
        for (; at < end; at++) {
            rolled = (rolled << 1) + TABLE[data[at] & 0xFF];
            if (rolled < bound) {
                at++;
                break;
            }
        }
        hash = rolled;
        return at;
    }

    /** Returns the signed threshold below which one hash in {@code rarity} falls. */
    static long threshold(int rarity) {
        return Long.MIN_VALUE + Long.divideUnsigned(-1L, rarity);
    }
}
