package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Map;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.KeyGrant;

/**
 * A key that signs requests.
 *
 * @param owner the S3 owner's ID and display name, which several keys may share
 * @param admin whether it may use the admin port
 * @param grants in each of these buckets it may do this and no more, whoever owns the bucket
 */
public record AccessKey(String id, String secret, String owner, boolean admin, Map<BucketName, KeyGrant> grants) {
    public AccessKey {
        grants = Map.copyOf(grants);
    }

    /** A key with no rights but its owner's. */
    public AccessKey(String id, String secret, String owner) {
        this(id, secret, owner, false, Map.of());
    }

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
