package org.onefold.s3.store;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.model.Versioning;

/**
 * The address of a new version, with the conditions for writing it.
 *
 * @param mayOverwrite whether the write may replace an existing version, as it does unless versioning is enabled
 * @param guard checks the caller's permissions for the existing version, inside the transaction
 */
public record WriteDestination(ObjectAddress address, Preconditions conditions, boolean mayOverwrite, Guard guard) {
    /** For a caller that may read and remove any version. */
    public WriteDestination(ObjectAddress address, Preconditions conditions, boolean mayOverwrite) {
        this(address, conditions, mayOverwrite, new Guard() {});
    }

    /** Checks that the write may go ahead, and returns the bucket as it is now. */
    Bucket checkAllowed(CatalogReader reader) {
        Bucket bucket = Buckets.current(reader, address.bucket());
        checkConditions(reader);
        if (!mayOverwrite && bucket.versioningConfiguration().versioning() != Versioning.ENABLED) {
            Version overwritten = VersionRows.find(reader, address, VersionId.NULL);
            if (overwritten != null && !overwritten.isDeleteMarker()) {
                throw S3Error.ACCESS_DENIED.because(
                        "This access key may not delete, so it can overwrite objects only in a bucket with versioning enabled.");
            }
        }
        return bucket;
    }

    /** Like {@link #checkAllowed(CatalogReader)}, for a version of size {@code bytes} replicated from another store. */
    Bucket checkAllowed(CatalogReader reader, ReplicaIdentity replica, long bytes) {
        Bucket bucket = Buckets.current(reader, address.bucket());
        if (bucket.versioningConfiguration().versioning() == Versioning.OFF) {
            throw S3Error.INVALID_BUCKET_STATE.because(
                    "Enable versioning on the bucket before replicating versions into it.");
        }
        checkConditions(reader);
        Version existing = VersionRows.find(reader, address, replica.id());
        if (existing != null && !existing.isDeleteMarker() && replica.id().isNull() && !mayOverwrite) {
            throw S3Error.ACCESS_DENIED.because(
                    "This access key may not delete, so it cannot replace the null version.");
        } else if (existing != null && !replica.id().isNull()) {
            guard.beforeMatchingReplica(existing);
        } else if (existing != null) {
            guard.beforeReplacingByReplica(
                    existing, bucket.versioningConfiguration().versioning());
        }
        BucketUsage.checkQuota(reader, bucket, bytes - (existing == null ? 0 : existing.length()));
        return bucket;
    }

    private void checkConditions(CatalogReader reader) {
        if (conditions.ifMatch() != null || conditions.ifNoneMatch() != null) {
            Version current = VersionRows.current(reader, address);
            guard.beforeComparing(conditions, current);
            conditions.checkWrite(current == null ? null : current.object().etag());
        }
    }

    /** Permission checks during a write. Each method throws if the caller lacks the permission for that step. */
    public interface Guard {
        /** The write's conditions are about to be tested; {@code current} is null if the key holds no object. */
        default void beforeComparing(Preconditions conditions, @Nullable Version current) {}

        /** A replica is about to be compared with the version that has its ID. */
        default void beforeMatchingReplica(Version existing) {}

        /** A replica is about to replace the version {@code null}. */
        default void beforeReplacingByReplica(Version existing, Versioning versioning) {}
    }
}
