package org.onefold.engine.internal.base.disk;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.onefold.engine.Samples;

/** Decides which of the changes that were not synced survive a power cut. */
public interface PowerCutOutcome {
    /** No change survives. */
    PowerCutOutcome NONE = age -> false;

    /** All changes survive intact. */
    PowerCutOutcome ALL = age -> true;

    /** Only the last change survives, which exposes a missing sync between two changes. */
    PowerCutOutcome NEWEST = age -> age == 0;

    /** All but the last change survive, which brings back a write that was then undone. */
    PowerCutOutcome OLDER = age -> age > 0;

    /**
     * Each change survives or not at random, and a write may be truncated or contain a run of zeros or random bytes.
     */
    static PowerCutOutcome random(long seed) {
        var random = new SplittableRandom(seed);
        return new PowerCutOutcome() {
            @Override
            public boolean keeps(long age) {
                return random.nextInt(3) > 0;
            }

            @Override
            public byte[] tear(byte[] written) {
                int from = random.nextInt(written.length + 1);
                byte[] torn = written.clone();
                switch (random.nextInt(5)) {
                    case 0 -> torn = Arrays.copyOf(written, from);
                    case 1 -> Arrays.fill(torn, from, random.nextInt(from, written.length + 1), (byte) 0);
                    case 2 -> System.arraycopy(Samples.random(from, from), 0, torn, written.length - from, from);
                    default -> {}
                }
                return torn;
            }
        };
    }

    /** Whether a change survives, given that {@code age} later changes have followed it. */
    boolean keeps(long age);

    /** What is left of a write that survives. */
    default byte[] tear(byte[] written) {
        return written;
    }
}
