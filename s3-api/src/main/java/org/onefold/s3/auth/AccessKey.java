package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;

/**
 * A key that signs requests.
 *
 * @param owner the S3 owner's ID and display name
 */
public record AccessKey(String id, String secret, String owner) {
    /** Compares in a time that tells nothing of the secret. */
    public boolean hasSecret(String candidate) {
        return MessageDigest.isEqual(candidate.getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return id;
    }
}
