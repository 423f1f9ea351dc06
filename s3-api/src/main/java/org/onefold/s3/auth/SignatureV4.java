package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Hmac;

/** Computes Version 4 signatures for one secret key, timestamp and scope. */
final class SignatureV4 {
    static final String ALGORITHM = "AWS4-HMAC-SHA256";

    private static final int MAX_CACHED_CHARACTERS = 128 << 10;

    /** Caches signing keys by secret and scope, because deriving a key takes four times as long as signing with it. */
    private static final Cache<List<String>, byte[]> KEYS = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(MAX_CACHED_CHARACTERS)
            .<List<String>, byte[]>weigher(
                    (names, key) -> names.get(0).length() + names.get(1).length())
            .build();

    private final String timestamp;
    private final String scope;
    private final byte[] key;

    SignatureV4(String secret, String timestamp, String scope) {
        this.timestamp = timestamp;
        this.scope = scope;
        this.key = KEYS.get(List.of(secret, scope), absent -> derive(secret, scope));
    }

    private static byte[] derive(String secret, String scope) {
        byte[] derived = ("AWS4" + secret).getBytes(UTF_8);
        for (String step : scope.split("/", -1)) {
            derived = hmac(derived, step);
        }
        return derived;
    }

    /** The string to sign. The {@code kind} follows the algorithm's name, and the lines follow the scope. */
    String stringToSign(String kind, String... lines) {
        return ALGORITHM + kind + "\n" + timestamp + "\n" + scope + "\n" + String.join("\n", lines);
    }

    String sign(String stringToSign) {
        return HexFormat.of().formatHex(hmac(key, stringToSign));
    }

    boolean verify(String stringToSign, String signature) {
        return MessageDigest.isEqual(sign(stringToSign).getBytes(US_ASCII), signature.getBytes(ISO_8859_1));
    }

    static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(ChecksumAlgorithm.SHA256.of(bytes));
    }

    private static byte[] hmac(byte[] key, String text) {
        return Hmac.sha256(key, text.getBytes(UTF_8));
    }
}
