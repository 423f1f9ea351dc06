package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Hmac;

/** Computes Version 4 signatures under one key, time and scope. */
final class Signer {
    static final String ALGORITHM = "AWS4-HMAC-SHA256";

    private final String timestamp;
    private final String scope;
    private final byte[] key;

    Signer(String secret, String timestamp, String scope) {
        this.timestamp = timestamp;
        this.scope = scope;
        byte[] derived = ("AWS4" + secret).getBytes(UTF_8);
        for (String step : scope.split("/", -1)) {
            derived = hmac(derived, step);
        }
        this.key = derived;
    }

    /** The string to sign. The {@code kind} follows the algorithm's name, and the lines follow the scope. */
    String stringToSign(String kind, String... lines) {
        return ALGORITHM + kind + "\n" + timestamp + "\n" + scope + "\n" + String.join("\n", lines);
    }

    String sign(String stringToSign) {
        return HexFormat.of().formatHex(hmac(key, stringToSign));
    }

    boolean signed(String stringToSign, String signature) {
        return MessageDigest.isEqual(sign(stringToSign).getBytes(US_ASCII), signature.getBytes(ISO_8859_1));
    }

    static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(ChecksumAlgorithm.SHA256.of(bytes));
    }

    private static byte[] hmac(byte[] key, String text) {
        return Hmac.sha256(key, text.getBytes(UTF_8));
    }
}
