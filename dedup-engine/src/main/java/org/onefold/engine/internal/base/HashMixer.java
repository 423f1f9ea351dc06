package org.onefold.engine.internal.base;

/** A bijective hash that spreads similar numbers over all 64 bits. Its results are part of the stored format. */
public final class HashMixer {
    private HashMixer() {}

    public static long mix(long value) {
        long mixed = (value ^ (value >>> 33)) * 0xFF51AFD7ED558CCDL;
        mixed = (mixed ^ (mixed >>> 33)) * 0xC4CEB9FE1A85EC53L;
        return mixed ^ (mixed >>> 33);
    }
}
