package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Map;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.KeyGrant;

/**
 * An access key and its secret.
 *
 * @param owner the S3 owner's ID and display name, which several keys may share
 * @param admin whether the key may use the admin port
 * @param grants the key's exact permissions in each of these buckets, whoever owns the bucket
 */
public record AccessKey(String id, String secret, String owner, boolean admin, Map<BucketName, KeyGrant> grants) {
    public AccessKey {
        grants = Map.copyOf(grants);
    }

    /** Creates a key that has only its owner's permissions. */
    public AccessKey(String id, String secret, String owner) {
        this(id, secret, owner, false, Map.of());
    }

    /** Compares in constant time, so that timing reveals nothing about the secret. */
    public boolean hasSecret(String candidate) {
        return MessageDigest.isEqual(candidate.getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    /** Returns only the ID, never the secret. */
    @Override
    public String toString() {
        return id;
    }
}
