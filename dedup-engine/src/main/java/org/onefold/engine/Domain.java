package org.onefold.engine;

/** Uploads share segments only within a domain. The program chooses the numbers. */
public record Domain(long number) {
    public static final Domain DEFAULT = new Domain(0);
}
