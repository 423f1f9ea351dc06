package org.onefold.benchmark.markdown;

import java.util.Arrays;

/** Computes the median of several rounds. */
public final class Median {
    private Median() {}

    public static double of(double[] values) {
        return Arrays.stream(values)
                .sorted()
                .skip(values.length / 2)
                .findFirst()
                .orElseThrow();
    }
}
