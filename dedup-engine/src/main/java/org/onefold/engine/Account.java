package org.onefold.engine;

/** Someone who refers to manifests, and whose figures are counted together. The program chooses the numbers. */
public record Account(long number) {
    /** Keeps unfinished work alive, such as the parts of a larger content. It is in no figure. */
    public static final Account DRAFTS = new Account(0);

    public Account {
        if (number < 0) {
            throw new IllegalArgumentException("an account's number is not negative");
        }
    }
}
