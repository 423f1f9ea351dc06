package org.onefold.it.failure;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.onefold.it.rig.Generated;

/** Generates seeded contents that are new, duplicates or near-duplicates. Not thread-safe. */
final class ContentGenerator {
    private static final int MAX_BYTES = 300_000;

    /**
     * Few enough that all writers share them, but enough that each has often been deleted by the time it is used again.
     */
    private static final int REPEATED_CONTENTS = 40;

    private final RandomGenerator random;

    ContentGenerator(RandomGenerator random) {
        this.random = random;
    }

    /** Returns the next content, which may resemble {@code earlier}. */
    byte[] next(byte[] earlier) {
        return switch (random.nextInt(5)) {
            case 0 -> of(random.nextLong());
            case 1, 2 -> of(random.nextInt(REPEATED_CONTENTS));
            case 3 -> edit(of(random.nextInt(REPEATED_CONTENTS)));
            default -> edit(Arrays.copyOf(earlier, Math.min(earlier.length, MAX_BYTES)));
        };
    }

    private byte[] edit(byte[] bytes) {
        for (int place = random.nextInt(1000); place < bytes.length; place += random.nextInt(1, 100_000)) {
            bytes[place]++;
        }
        return bytes;
    }

    /** Some are tiny, and half of them compress. */
    private static byte[] of(long seed) {
        var shape = new SplittableRandom(seed);
        byte[] bytes = Generated.bytes(seed, shape.nextInt(shape.nextInt(8) == 0 ? 100 : MAX_BYTES));
        if (shape.nextBoolean()) {
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (bytes[i] & 0xf);
            }
        }
        return bytes;
    }
}
