package org.onefold.it.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;

/** The fixtures' contents. They are generated with {@link Random}, whose sequence is the same on every JDK. */
final class Samples {
    static final byte[] NOISE = noise(1, 20_000);
    static final byte[] TEXT = text(2, 40_000);
    static final byte[] EDITED = edited(TEXT, 3);
    static final byte[] EDITED_TWICE = edited(EDITED, 4);

    /** Has the minimum part size. It takes almost no space, but has more extents than fit in one manifest node. */
    static final byte[] LONG_PART =
            Arrays.copyOf(new String(noise(5, 4000), ISO_8859_1).repeat(1400).getBytes(ISO_8859_1), 5 << 20);

    static final byte[] CUSTOMER_KEY = noise(6, 32);

    private Samples() {}

    static byte[] noise(long seed, int length) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    static byte[] text(long seed, int length) {
        var random = new Random(seed);
        var text = new StringBuilder();
        while (text.length() < length) {
            text.append("row " + Long.toHexString(random.nextLong()) + " holds " + random.nextInt(1000) + " items\n");
        }
        return text.substring(0, length).getBytes(UTF_8);
    }

    /**
     * Returns a copy with single bytes changed at regular intervals in its first half, and new rows inserted
     * throughout.
     */
    static byte[] edited(byte[] original, int seed) {
        byte[] changed = original.clone();
        for (int at = seed; at < changed.length / 2; at += 120) {
            changed[at] ^= 1;
        }
        var out = new ByteArrayOutputStream();
        for (int at = 0; at < changed.length; at += 3000) {
            out.write(changed, at, Math.min(3000, changed.length - at));
            out.writeBytes(text(seed + at, 200));
        }
        return out.toByteArray();
    }
}
