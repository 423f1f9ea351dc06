package org.onefold.s3.store;

/**
 * The bucket configurations that are stored as documents, outside the bucket's row. The numbers are part of the stored
 * format.
 */
public enum BucketDocument {
    POLICY(1),
    TAGS(2),
    CORS(3),
    LIFECYCLE(4),
    ENCRYPTION(5),
    /** The value of a header sent with the lifecycle rules. It has no effect, but is returned with them. */
    TRANSITION_MINIMUM_SIZE(6);

    private final int number;

    BucketDocument(int number) {
        this.number = number;
    }

    byte[] row(Bucket bucket) {
        return bucket.row(new byte[] {(byte) number});
    }
}
