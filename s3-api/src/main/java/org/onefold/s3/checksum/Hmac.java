package org.onefold.s3.checksum;

import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Keyed hashes, from the JDK. */
public final class Hmac {
    private Hmac() {}

    public static byte[] sha1(byte[] key, byte[] message) {
        return of("HmacSHA1", key, message);
    }

    public static byte[] sha256(byte[] key, byte[] message) {
        return of("HmacSHA256", key, message);
    }

    private static byte[] of(String algorithm, byte[] key, byte[] message) {
        try {
            Mac mac = Mac.getInstance(algorithm);
            mac.init(new SecretKeySpec(key, algorithm));
            return mac.doFinal(message);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + algorithm, e);
        }
    }
}
