package org.onefold.engine.model;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.onefold.engine.Edits;
import org.onefold.engine.Samples;

/** Generates contents that are duplicates or near-duplicates of earlier ones, whether released or not. Thread-safe. */
final class ContentGenerator {
    private static final int FAMILIES = 6;
    private static final int MAX_BYTES = 60_000;
    private static final int REMEMBERED = 16;

    private final AtomicReferenceArray<byte[]> recent = new AtomicReferenceArray<>(REMEMBERED);

    byte[] next(Random random) {
        byte[] earlier = recent.get(random.nextInt(REMEMBERED));
        if (earlier == null || earlier.length > 2 * MAX_BYTES) {
            return remember(fresh(random), random);
        }
        return switch (random.nextInt(8)) {
            case 0 -> remember(fresh(random), random);
            case 1 -> Samples.concat(fresh(random), earlier);
            case 2 -> Arrays.copyOfRange(earlier, random.nextInt(earlier.length + 1), earlier.length);
            case 3, 4 -> remember(Edits.of(earlier, 1 + random.nextInt(20), random), random);
            default -> earlier;
        };
    }

    private static byte[] fresh(Random random) {
        int length = random.nextInt(MAX_BYTES);
        int family = random.nextBoolean() ? random.nextInt(FAMILIES) : random.nextInt();
        return family % 2 == 0
                ? Samples.random(family, length)
                : family % 4 == 1 ? Samples.prose(family, length) : Samples.text(family, length);
    }

    private byte[] remember(byte[] content, Random random) {
        recent.set(random.nextInt(REMEMBERED), content);
        return content;
    }
}
