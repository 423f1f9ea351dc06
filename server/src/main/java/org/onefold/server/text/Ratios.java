package org.onefold.server.text;

import java.util.Locale;

/** Ratios for people. */
public final class Ratios {
    private Ratios() {}

    public static String format(double ratio) {
        return String.format(Locale.ROOT, "%.2fx", ratio);
    }
}
