package org.onefold.s3.auth;

import org.jspecify.annotations.Nullable;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.Grant;

/**
 * A sender whose signature has been checked, or who sent none.
 *
 * @param key null if the request is anonymous
 * @param signatureVersion as a policy's {@code s3:signatureversion} has it
 * @param authType as a policy's {@code s3:authType} has it
 * @param chunks checks the signatures within the body, which chain on from a request's of Version 4
 */
public record Caller(
        @Nullable AccessKey key,
        @Nullable String signatureVersion,
        @Nullable String authType,
        @Nullable ChunkSignatures chunks) {
    public static final Caller ANONYMOUS = new Caller(null, null, null, null);

    static final String IN_HEADER = "REST-HEADER";
    static final String IN_QUERY = "REST-QUERY-STRING";

    /** The owner whose key it is; null if the request is anonymous. */
    public @Nullable String name() {
        return key == null ? null : key.owner();
    }

    public @Nullable Grant grantIn(BucketName bucket) {
        return key == null ? null : key.grants().get(bucket);
    }
}
