package org.onefold.engine;

import java.util.Arrays;
import java.util.Random;

/** Makes random edits to a content, like those that people make to a file. */
public final class Edits {
    private Edits() {}

    /** A copy with {@code count} small insertions, deletions, replacements and repeats. */
    public static byte[] of(byte[] original, int count, Random random) {
        byte[] bytes = original;
        for (int edit = 0; edit < count; edit++) {
            int from = random.nextInt(bytes.length + 1);
            int to = Math.min(bytes.length, from + random.nextInt(2) * random.nextInt(40));
            int source = random.nextInt(bytes.length + 1);
            byte[] inserted = random.nextInt(4) == 0
                    ? Arrays.copyOfRange(bytes, source, Math.min(bytes.length, source + random.nextInt(100)))
                    : Samples.random(random.nextLong(), random.nextInt(2) == 0 ? to - from : random.nextInt(40));
            bytes = Samples.concat(Arrays.copyOf(bytes, from), inserted, Arrays.copyOfRange(bytes, to, bytes.length));
        }
        return bytes;
    }
}
