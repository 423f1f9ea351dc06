package org.onefold.s3.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a delete demands of the object. Each is null if it was not sent. */
public record DeletePreconditions(
        @Nullable String etag,
        @Nullable Long size,
        @Nullable Instant lastModified) {
    public static final DeletePreconditions NONE = new DeletePreconditions(null, null, null);

    /** Whether they test more than that the object exists. */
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
