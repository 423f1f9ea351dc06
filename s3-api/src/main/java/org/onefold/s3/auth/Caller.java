package org.onefold.s3.auth;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.KeyGrant;

/**
 * The authenticated or anonymous sender of a request.
 *
 * @param key null if the request is anonymous
 * @param signatureVersion the value of the condition key {@code s3:signatureversion}
 * @param authType the value of the condition key {@code s3:authType}
 * @param chunkSignatures verifies the signatures in an aws-chunked body, which chain from a Version 4 signature
 * @param signedAt the timestamp of a Version 4 signature
 * @param payloadHash the {@code x-amz-content-sha256} value that a Version 4 request signature covers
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

    /** A caller that the admin port has authenticated. Policies see it as a fresh Version 4 signature in a header. */
    public static Caller ofAdministrator(AccessKey key, Instant now) {
        return new Caller(key, SignatureV4.ALGORITHM, IN_HEADER, null, now, null, PlusInPath.LITERAL);
    }

    /** The value of the condition key {@code s3:signatureAge}: 0 for Version 2, and null if there is no signature. */
    public @Nullable Long signatureAgeMillis(Instant now) {
        if (key == null) {
            return null;
        }
        return signedAt == null
                ? 0
                : Math.max(0, Duration.between(signedAt, now).toMillis());
    }

    /** The name of the key's owner; null if the request is anonymous. */
    public @Nullable String name() {
        return key == null ? null : key.owner();
    }

    public @Nullable KeyGrant grantIn(BucketName bucket) {
        return key == null ? null : key.grants().get(bucket);
    }

    /** How the signature shows that the client meant an unescaped {@code +} in the path. */
    public enum PlusInPath {
        LITERAL,
        SPACE,
        UNKNOWN
    }
}
