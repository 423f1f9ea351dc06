package org.onefold.s3.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

/** The conditional headers of a request that reads or writes an object. Each is null if it was not sent. */
public record Preconditions(
        @Nullable String ifMatch,
        @Nullable String ifNoneMatch,
        @Nullable Instant ifModifiedSince,
        @Nullable Instant ifUnmodifiedSince) {
    public static final Preconditions NONE = new Preconditions(null, null, null, null);

    /**
     * Returns true to send the object, or false to send 304 Not Modified. Throws if a precondition fails. As in HTTP,
     * an ETag condition takes precedence over a date condition.
     */
    public boolean allowRead(ETag etag, Instant lastModified) {
        if (ifMatch != null && !etag.isIn(ifMatch)) {
            throw failed("If-Match");
        }
        if (ifMatch == null && ifUnmodifiedSince != null && lastModified.isAfter(ifUnmodifiedSince)) {
            throw failed("If-Unmodified-Since");
        }
        return ifNoneMatch != null
                ? !etag.isIn(ifNoneMatch)
                : ifModifiedSince == null || lastModified.isAfter(ifModifiedSince);
    }

    public void checkCopySource(ETag etag, Instant lastModified) {
        if (!allowRead(etag, lastModified)) {
            throw failed(ifNoneMatch != null ? "If-None-Match" : "If-Modified-Since");
        }
    }

    /** Checks a write against the ETag of the object that it would replace, which is null if there is none. */
    public void checkWrite(@Nullable ETag current) {
        if (ifMatch != null && current == null) {
            throw S3Error.NO_SUCH_KEY.because("If-Match was given, but the key does not exist.");
        }
        if (ifMatch != null && current != null && !current.isIn(ifMatch)) {
            throw failed("If-Match");
        }
        if (ifNoneMatch != null && current != null && current.isIn(ifNoneMatch)) {
            throw failed("If-None-Match");
        }
    }

    /** Whether a write with these conditions could be used to test a guessed ETag. At AWS, any If-Match counts. */
    public boolean needReadPermission() {
        return ifMatch != null || (ifNoneMatch != null && !ifNoneMatch.isBlank() && !isWildcard(ifNoneMatch));
    }

    public static boolean isWildcard(@Nullable String header) {
        return header != null && header.strip().equals("*");
    }

    public static S3Exception failed(String condition) {
        return S3Error.PRECONDITION_FAILED
                .because("The condition " + condition + " does not hold.")
                .detail("Condition", condition);
    }
}
