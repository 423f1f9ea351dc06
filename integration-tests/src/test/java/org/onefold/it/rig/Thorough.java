package org.onefold.it.rig;

/** {@code -Dthorough} gives the tests that move the most data their full sizes. */
public final class Thorough {
    private Thorough() {}

    public static <T> T choose(T usual, T thorough) {
        return Boolean.getBoolean("thorough") ? thorough : usual;
    }
}
