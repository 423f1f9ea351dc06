package org.onefold.s3.store;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.model.Versioning;

/**
 * Where a new version goes, and on what terms.
 *
 * @param mayDestroy whether it may take the place of a version, as it does unless versioning is enabled
 * @param guard is asked within the transaction about the version that the write meets
 */
public record WriteDestination(ObjectAddress address, Preconditions conditions, boolean mayDestroy, Guard guard) {
    /** For a caller that may read and remove any version. */
    public WriteDestination(ObjectAddress address, Preconditions conditions, boolean mayDestroy) {
        this(address, conditions, mayDestroy, new Guard() {});
    }

    /** Checks that the write may go ahead, and returns the bucket as it is now. */
    Bucket admit(CatalogReader reader) {
        Bucket bucket = Buckets.current(reader, address.bucket());
        checkConditions(reader);
        if (!mayDestroy && bucket.versioningConfiguration().versioning() != Versioning.ENABLED) {
            Version doomed = VersionRows.find(reader, address, VersionId.NULL);
            if (doomed != null && !doomed.isMarker()) {
                throw S3Error.ACCESS_DENIED.because(
                        "This key may not delete, so it overwrites only where versioning is enabled.");
            }
        }
        return bucket;
    }

    /** Like {@link #admit(CatalogReader)}, for a version of another store that holds so many bytes. */
    Bucket admit(CatalogReader reader, ReplicaIdentity replica, long bytes) {
        Bucket bucket = Buckets.current(reader, address.bucket());
        if (bucket.versioningConfiguration().versioning() == Versioning.OFF) {
            throw S3Error.INVALID_BUCKET_STATE.because("A bucket needs versioning to take the versions of another.");
        }
        checkConditions(reader);
        Version same = VersionRows.find(reader, address, replica.id());
        if (same != null && !same.isMarker() && replica.id().isNull() && !mayDestroy) {
            throw S3Error.ACCESS_DENIED.because("This key may not delete, so it cannot replace the version null.");
        } else if (same != null && !replica.id().isNull()) {
            guard.beforeMatchingReplica(same);
        } else if (same != null) {
            guard.beforeReplacingByReplica(
                    same, bucket.versioningConfiguration().versioning());
        }
        BucketUsage.requireRoom(reader, bucket, bytes - (same == null ? 0 : same.length()));
        return bucket;
    }

    private void checkConditions(CatalogReader reader) {
        if (conditions.ifMatch() != null || conditions.ifNoneMatch() != null) {
            Version current = VersionRows.current(reader, address);
            guard.beforeComparing(conditions, current);
            conditions.checkWrite(current == null ? null : current.object().etag());
        }
    }

    /** Each method throws if the sender lacks the permission for that step. */
    public interface Guard {
        /** The write's conditions are about to be tested; {@code current} is null if the key holds no object. */
        default void beforeComparing(Preconditions conditions, @Nullable Version current) {}

        /** A replica is about to be compared with the version that has its ID. */
        default void beforeMatchingReplica(Version existing) {}

        /** A replica is about to replace the version {@code null}. */
        default void beforeReplacingByReplica(Version existing, Versioning versioning) {}
    }
}
