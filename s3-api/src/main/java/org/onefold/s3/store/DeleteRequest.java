package org.onefold.s3.store;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.DeletePreconditions;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.VersionId;

/**
 * One key or version to delete.
 *
 * @param id null to delete the key, which in a versioned bucket only adds a delete marker
 * @param guard receives the version, or null if there is none, before the preconditions are tested, and throws to deny
 *     the delete
 */
public record DeleteRequest(
        ObjectKey key,
        @Nullable VersionId id,
        DeletePreconditions conditions,
        boolean bypassGovernance,
        Consumer<@Nullable Version> guard) {
    /** For a caller that may read any version. */
    public DeleteRequest(
            ObjectKey key, @Nullable VersionId id, DeletePreconditions conditions, boolean bypassGovernance) {
        this(key, id, conditions, bypassGovernance, version -> {});
    }

    /** A rejected delete changes nothing, so the transaction can continue with the other deletes. */
    Outcome apply(VersionChanges changes, Bucket bucket) {
        var address = new ObjectAddress(bucket, key);
        Version version = VersionRows.find(changes.transaction().catalog(), address, id);
        try {
            guard.accept(version);
            if (version == null && (id != null || !conditions.equals(DeletePreconditions.NONE))) {
                return new Outcome(null, null);
            } else if (version != null) {
                check(version);
            }
            if (version == null || id == null) {
                Version marker = changes.deleteKey(
                        address, bucket.versioningConfiguration().versioning());
                return new Outcome(marker == null ? null : marker.id(), null);
            }
            changes.remove(address, version, bypassGovernance);
            return new Outcome(version.isDeleteMarker() ? id : null, null);
        } catch (S3Exception exception) {
            return new Outcome(null, exception);
        }
    }

    private void check(Version version) {
        if (!version.isDeleteMarker()) {
            conditions.check(version.object().etag(), version.length(), version.lastModified());
        } else if (!conditions.equals(DeletePreconditions.NONE)) {
            throw Preconditions.failed("If-Match");
        }
    }

    /**
     * The result of a delete. Deleting something that does not exist succeeds.
     *
     * @param marker the delete marker that was added or removed, if any
     */
    public record Outcome(
            @Nullable VersionId marker, @Nullable S3Exception error) {}
}
