package org.onefold.s3.auth;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.KeyGrant;

/**
 * A sender whose signature has been checked, or who sent none.
 *
 * @param key null if the request is anonymous
 * @param signatureVersion as a policy's {@code s3:signatureversion} has it
 * @param authType as a policy's {@code s3:authType} has it
 * @param chunkSignatures checks the signatures within the body, which chain on from a request's of Version 4
 * @param signedAt the time in a Version 4 signature
 * @param payloadHash the {@code x-amz-content-sha256} that a Version 4 signature of a request covers
 */
public record Caller(
        @Nullable AccessKey key,
        @Nullable String signatureVersion,
        @Nullable String authType,
        @Nullable ChunkSignatures chunkSignatures,
        @Nullable Instant signedAt,
        @Nullable String payloadHash,
        PlusInPath plusInPath) {
    public static final String UNSIGNED_PAYLOAD = "UNSIGNED-PAYLOAD";
    public static final Caller ANONYMOUS = new Caller(null, null, null, null, null, null, PlusInPath.UNKNOWN);

    static final String IN_HEADER = "REST-HEADER";
    static final String IN_QUERY = "REST-QUERY-STRING";

    static Caller ofVersion2(AccessKey key, String authType) {
        return new Caller(key, SignatureV2.SCHEME, authType, null, null, null, PlusInPath.UNKNOWN);
    }

    /** A key that the admin port has checked. A policy sees it as a fresh Version 4 signature in a header. */
    public static Caller ofAdministrator(AccessKey key, Instant now) {
        return new Caller(key, SignatureV4.ALGORITHM, IN_HEADER, null, now, null, PlusInPath.LITERAL);
    }

    /** In milliseconds, as a policy's {@code s3:signatureAge} has it: 0 for Version 2, and null with no signature. */
    public @Nullable Long signatureAgeMillis(Instant now) {
        if (key == null) {
            return null;
        }
        return signedAt == null
                ? 0
                : Math.max(0, Duration.between(signedAt, now).toMillis());
    }

    /** The owner whose key it is; null if the request is anonymous. */
    public @Nullable String name() {
        return key == null ? null : key.owner();
    }

    public @Nullable KeyGrant grantIn(BucketName bucket) {
        return key == null ? null : key.grants().get(bucket);
    }

    /** What the signature shows about a bare {@code +} in the request's path. */
    public enum PlusInPath {
        LITERAL,
        SPACE,
        UNKNOWN
    }
}
