package org.onefold.s3.auth;

/**
 * A sender whose signature has been checked.
 *
 * @param chunks checks the signatures within the body, which chain on from the request's
 */
public record Caller(AccessKey key, ChunkSignatures chunks) {}
