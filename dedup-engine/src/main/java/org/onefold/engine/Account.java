package org.onefold.engine;

/**
 * An owner of references to manifests, such as a bucket. Usage figures are counted per account. The application chooses
 * the numbers.
 */
public record Account(long number) {
    /** The account that keeps unfinished work alive, such as the parts of a multipart upload. No figure counts it. */
    public static final Account DRAFTS = new Account(0);

    public Account {
        if (number < 0) {
            throw new IllegalArgumentException("an account number must not be negative, but is " + number);
        }
    }
}
