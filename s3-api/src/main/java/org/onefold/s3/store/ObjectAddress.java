package org.onefold.s3.store;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.s3.model.ObjectKey;

/** A key within a bucket. */
public record ObjectAddress(Bucket bucket, ObjectKey key) {
    byte[] row() {
        return bucket.row(key.bytes());
    }

    /**
     * The row key for one of several rows with this address. Object keys contain no zero byte, so rows sort by object
     * key first.
     */
    byte[] row(byte[] suffix) {
        return new ByteSink().raw(row()).u8(0).raw(suffix).toBytes();
    }
}
