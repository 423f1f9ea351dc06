package org.onefold.server.admin;

import java.security.SecureRandom;
import java.util.stream.Collectors;

/** Generates access key IDs and secrets, from characters that are easy to tell apart and need no shell quoting. */
public final class RandomKeys {
    private static final String CAPITALS_AND_DIGITS = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789";
    private static final SecureRandom RANDOM = new SecureRandom();

    private RandomKeys() {}

    public static String id() {
        return of(20, CAPITALS_AND_DIGITS);
    }

    public static String secret() {
        return of(40, CAPITALS_AND_DIGITS + "abcdefghijkmnopqrstuvwxyz");
    }

    private static String of(int length, String alphabet) {
        return RANDOM.ints(length, 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(Collectors.joining());
    }
}
