package org.onefold.s3.model;

/** AWS's limits on sizes and counts. */
public final class S3Limits {
    /** Of one PUT or one part. */
    public static final long MAX_UPLOAD_BYTES = 5L << 30;

    /** So many parts of the largest size. */
    public static final long MAX_OBJECT_BYTES = PartNumber.MAX * MAX_UPLOAD_BYTES;

    /** Of each part but the last. */
    public static final long MIN_PART_BYTES = 5L << 20;

    /** Of one page of a listing, and of one DeleteObjects. */
    public static final int MAX_ENTRIES = 1000;

    public static final int MAX_BUCKETS = 10_000;

    private S3Limits() {}
}
