package org.onefold.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.security.MessageDigest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onefold.s3.checksum.ChecksumAlgorithm;

/**
 * A bearer token that grants access only to {@code GET /metrics}. Only its hash is stored, so it cannot leak into a
 * log.
 */
public final class ScrapeToken {
    /** Used when no token is configured. It authorizes no request. */
    public static final ScrapeToken NONE = new ScrapeToken(new byte[0]);

    private static final int MIN_CHARACTERS = 16;
    private static final int MAX_CHARACTERS = 512;
    private static final Pattern BEARER = Pattern.compile("Bearer +(\\S+)", Pattern.CASE_INSENSITIVE);

    private final byte[] hash;

    private ScrapeToken(byte[] hash) {
        this.hash = hash;
    }

    /**
     * Parses a token, ignoring surrounding whitespace.
     *
     * @param source the file or environment variable that the token came from, for the error message
     * @throws IllegalArgumentException if the token is short enough to guess, or cannot be sent in a header
     */
    public static ScrapeToken parse(String text, String source) {
        String token = text.strip();
        if (!token.matches("[!-~]{" + MIN_CHARACTERS + "," + MAX_CHARACTERS + "}")) {
            throw new IllegalArgumentException(
                    "%s must hold one token of %d to %d ASCII characters, without spaces; make one with: openssl rand -hex 32"
                            .formatted(source, MIN_CHARACTERS, MAX_CHARACTERS));
        }
        return new ScrapeToken(hash(token));
    }

    /** Compares hashes in constant time, so that timing reveals nothing about the token, not even its length. */
    boolean authorizes(Context context) {
        Matcher bearer = BEARER.matcher(requireNonNullElse(context.header("Authorization"), ""));
        return context.req().getMethod().equals("GET")
                && context.path().equals("/metrics")
                && bearer.matches()
                && MessageDigest.isEqual(hash(bearer.group(1)), hash);
    }

    private static byte[] hash(String token) {
        return ChecksumAlgorithm.SHA256.of(token.getBytes(UTF_8));
    }
}
