package org.onefold.s3.store;

/** The settings of a bucket that are kept as text, apart from its row. The number is part of the stored format. */
public enum BucketDocument {
    POLICY(1),
    TAGS(2),
    CORS(3),
    LIFECYCLE(4),
    ENCRYPTION(5),
    /** The header that came with the lifecycle rules, which has no effect but is reported back. */
    TRANSITION_MINIMUM_SIZE(6);

    private final int number;

    BucketDocument(int number) {
        this.number = number;
    }

    byte[] row(Bucket bucket) {
        return bucket.row(new byte[] {(byte) number});
    }
}
