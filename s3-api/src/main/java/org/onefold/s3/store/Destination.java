package org.onefold.s3.store;

import org.onefold.engine.catalog.CatalogReader;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Conditions;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.model.Versioning;

/**
 * Where a new version goes, and on what terms.
 *
 * @param mayDestroy whether it may take the place of a version, as it does unless versioning is enabled
 */
public record Destination(Address address, Conditions conditions, boolean mayDestroy) {
    /** Checks that the write may go ahead, and returns the bucket as it is now. */
    Bucket admit(CatalogReader reader) {
        Bucket bucket = Buckets.current(reader, address.bucket());
        if (conditions.ifMatch() != null || conditions.ifNoneMatch() != null) {
            Version current = VersionRows.current(reader, address);
            conditions.checkWrite(current == null ? null : current.object().etag());
        }
        if (!mayDestroy && bucket.keeping().versioning() != Versioning.ENABLED) {
            Version doomed = VersionRows.find(reader, address, VersionId.NULL);
            if (doomed != null && !doomed.isMarker()) {
                throw S3Error.ACCESS_DENIED.because(
                        "This key may not delete, so it overwrites only where versioning is enabled.");
            }
        }
        return bucket;
    }

    /** Like {@link #admit(CatalogReader)}, for a version of another store that holds so many bytes. */
    Bucket admit(CatalogReader reader, Replica replica, long bytes) {
        Bucket bucket = Buckets.current(reader, address.bucket());
        if (bucket.keeping().versioning() == Versioning.OFF) {
            throw S3Error.INVALID_BUCKET_STATE.because("A bucket needs versioning to take the versions of another.");
        }
        Version same = VersionRows.find(reader, address, replica.id());
        if (same != null && !same.isMarker() && replica.id().isNull() && !mayDestroy) {
            throw S3Error.ACCESS_DENIED.because("This key may not delete, so it cannot replace the version null.");
        }
        Usage.requireRoom(reader, bucket, bytes - (same == null ? 0 : same.length()));
        return bucket;
    }
}
