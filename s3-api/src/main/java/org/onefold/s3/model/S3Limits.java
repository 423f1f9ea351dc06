package org.onefold.s3.model;

/** AWS's limits on sizes and counts. */
public final class S3Limits {
    /** The maximum size of one PUT or one part. */
    public static final long MAX_UPLOAD_BYTES = 5L << 30;

    /** The maximum number of parts, each of the maximum size. */
    public static final long MAX_OBJECT_BYTES = PartNumber.MAX * MAX_UPLOAD_BYTES;

    /** The minimum size of every part except the last. */
    public static final long MIN_PART_BYTES = 5L << 20;

    /** The maximum number of entries in one page of a listing, or in one DeleteObjects request. */
    public static final int MAX_ENTRIES = 1000;

    public static final int MAX_BUCKETS = 10_000;

    private S3Limits() {}
}
