package org.onefold.s3.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The preconditions of a delete. Each is null if it was not sent. */
public record DeletePreconditions(
        @Nullable String etag,
        @Nullable Long size,
        @Nullable Instant lastModified) {
    public static final DeletePreconditions NONE = new DeletePreconditions(null, null, null);

    /** Whether the preconditions test more than the object's existence, and so reveal information about it. */
    public boolean needReadPermission() {
        return (etag != null && !Preconditions.isWildcard(etag)) || size != null || lastModified != null;
    }

    public void check(ETag actualEtag, long actualSize, Instant actualLastModified) {
        if (etag != null && !actualEtag.isIn(etag)) {
            throw Preconditions.failed("If-Match");
        }
        if (size != null && size != actualSize) {
            throw Preconditions.failed("x-amz-if-match-size");
        }
        if (lastModified != null && lastModified.getEpochSecond() != actualLastModified.getEpochSecond()) {
            throw Preconditions.failed("x-amz-if-match-last-modified-time");
        }
    }
}
