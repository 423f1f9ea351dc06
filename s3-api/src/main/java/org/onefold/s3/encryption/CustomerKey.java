package org.onefold.s3.encryption;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Hmac;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Encryption;

/** An AES-256 key supplied with an SSE-C request. It is kept only for the duration of the request. */
public final class CustomerKey {
    public static final String ALGORITHM = "AES256";

    static final SecureRandom RANDOM = new SecureRandom();
    private static final Pattern BASE64_OF_32_BYTES = Pattern.compile("[A-Za-z0-9+/]{43}=");

    private final byte[] key;

    private CustomerKey(byte[] key) {
        this.key = key;
    }

    /** Parses the three SSE-C headers. Returns null if none of them was sent. */
    public static @Nullable CustomerKey parse(
            @Nullable String algorithm, @Nullable String base64, @Nullable String md5) {
        if (algorithm == null && base64 == null && md5 == null) {
            return null;
        } else if (algorithm == null || base64 == null || md5 == null) {
            throw S3Error.INVALID_ARGUMENT.because("SSE-C needs three headers: the algorithm, the key and its MD5.");
        } else if (!algorithm.equals(ALGORITHM)) {
            throw S3Error.INVALID_ENCRYPTION_ALGORITHM.because("The SSE-C algorithm must be " + ALGORITHM + ".");
        } else if (!BASE64_OF_32_BYTES.matcher(base64).matches()) {
            throw S3Error.INVALID_ARGUMENT.because("The SSE-C key must be 32 bytes in base64.");
        }
        var key = new CustomerKey(Base64.getDecoder().decode(base64));
        if (!key.md5().equals(md5)) {
            throw S3Error.INVALID_ARGUMENT.because("The MD5 that was sent does not match the SSE-C key.");
        }
        return key;
    }

    /** The key's MD5 in base64, which responses echo. */
    public String md5() {
        return Base64.getEncoder().encodeToString(ChecksumAlgorithm.MD5.of(key));
    }

    /** Returns the encryption record to store with a new object: a fresh salt and a key check value. */
    public Encryption newEncryption() {
        byte[] random = new byte[Encryption.FIELD_BYTES];
        RANDOM.nextBytes(random);
        String salt = HexFormat.of().formatHex(random);
        return new Encryption(Encryption.Kind.SSE_C, salt, cipher(salt).keyCheck());
    }

    CustomerCipher unlock(Encryption encryption) {
        CustomerCipher cipher = cipher(encryption.salt());
        if (!MessageDigest.isEqual(
                cipher.keyCheck().getBytes(US_ASCII), encryption.keyCheck().getBytes(US_ASCII))) {
            throw S3Error.INVALID_REQUEST.because(
                    "The SSE-C key is not the one that the object or upload was encrypted with.");
        }
        return cipher;
    }

    private CustomerCipher cipher(String salt) {
        return new CustomerCipher(Hmac.sha256(key, ("onefold sse-c " + salt).getBytes(US_ASCII)));
    }
}
