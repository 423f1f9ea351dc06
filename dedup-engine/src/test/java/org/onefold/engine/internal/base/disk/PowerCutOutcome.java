package org.onefold.engine.internal.base.disk;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.onefold.engine.Samples;

/** Decides which of the changes that were not synced survive a power cut. */
public interface PowerCutOutcome {
    /** None does. */
    PowerCutOutcome NONE = age -> false;

    /** All do, whole. */
    PowerCutOutcome ALL = age -> true;

    /** Only the last does, which shows up two changes with no sync between them. */
    PowerCutOutcome NEWEST = age -> age == 0;

    /** All but the last do, which brings back what was written and then taken back. */
    PowerCutOutcome OLDER = age -> age > 0;

    /** Each does or not by itself, and a write may be cut short or have a stretch of zeros or noise. */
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

    /** Whether the change survives that {@code age} others have followed. */
    boolean keeps(long age);

    /** What is left of a write that survives. */
    default byte[] tear(byte[] written) {
        return written;
    }
}
