package org.onefold.engine;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;

/** Contents for tests. The same arguments always give the same bytes. */
public final class Samples {
    private Samples() {}

    /** Bytes that neither compress nor repeat. */
    public static byte[] random(long seed, int length) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    /** Bytes that compress to about half, and do not repeat. */
    public static byte[] text(long seed, int length) {
        byte[] bytes = random(seed, length);
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) ('a' + (bytes[i] & 15));
        }
        return bytes;
    }

    /** Words of a small language, which a higher level compresses better. */
    public static byte[] prose(long seed, int length) {
        var random = new Random(seed);
        var text = new ByteArrayOutputStream();
        while (text.size() < length) {
            int word = random.nextInt(1 + random.nextInt(60));
            text.writeBytes(text(word, 3 + word % 7));
            text.write(' ');
        }
        return Arrays.copyOf(text.toByteArray(), length);
    }

    public static byte[] concat(byte[]... parts) {
        var all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** A copy with one bit changed in the byte at {@code offset}. */
    public static byte[] flipped(byte[] bytes, int offset) {
        byte[] copy = bytes.clone();
        copy[offset] ^= (byte) (1 << (offset % Byte.SIZE));
        return copy;
    }
}
