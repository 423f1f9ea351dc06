package org.onefold.s3.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Transaction;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.model.Versioning;

/**
 * The only code that adds and removes versions, so that rows and references stay consistent and nothing bypasses object
 * lock. Each object holds one reference in its bucket's account.
 */
record VersionChanges(Transaction transaction, Instant now) {
    Version publish(WriteDestination destination, StoredObject object) {
        Bucket bucket = destination.checkAllowed(transaction.catalog());
        BucketUsage.checkQuota(
                transaction.catalog(),
                bucket,
                destination.address(),
                object.body().length());
        return add(destination.address(), bucket.versioningConfiguration().versioning(), prepare(bucket, object));
    }

    /** Publishes an object that is made of parts, which the quota has already counted. */
    Version publishParts(WriteDestination destination, StoredObject object) {
        Bucket bucket = destination.checkAllowed(transaction.catalog());
        BucketUsage.checkQuotaIgnoringParts(
                transaction.catalog(),
                bucket,
                destination.address(),
                object.body().length());
        return add(destination.address(), bucket.versioningConfiguration().versioning(), prepare(bucket, object));
    }

    /**
     * Adds a version from another store, keeping its ID and its position among the key's versions. An existing version
     * with that ID is left unchanged, unless it is the null version.
     */
    Version insertReplica(WriteDestination destination, ReplicaIdentity replica, @Nullable StoredObject object) {
        CatalogWriter writer = transaction.catalog();
        ObjectAddress address = destination.address();
        Bucket bucket = destination.checkAllowed(
                writer, replica, object == null ? 0 : object.body().length());
        Version existing = VersionRows.find(writer, address, replica.id());
        if (existing != null && !replica.id().isNull()) {
            if (existing.isDeleteMarker() != (object == null)
                    || (object != null && !existing.object().etag().equals(object.etag()))) {
                throw S3Error.OPERATION_ABORTED.because("Another version of this key has this ID.");
            }
            return existing;
        }
        StoredObject prepared = object == null ? null : prepare(bucket, object);
        if (existing != null) {
            remove(address, existing, false);
        }
        Version latest = VersionRows.find(writer, address, null);
        if ((latest != null && latest.sequence() == replica.sequence())
                || VersionRows.isInHistory(writer, address, replica.sequence())) {
            throw S3Error.OPERATION_ABORTED.because("Another version of this key has the same sequence number.");
        }
        Instant second = now.truncatedTo(ChronoUnit.SECONDS);
        boolean newest = latest == null || latest.sequence() < replica.sequence();
        if (newest && latest != null) {
            VersionRows.setReplacedTime(transaction, address, latest, second);
        }
        var version =
                new Version(replica.id(), replica.sequence(), replica.lastModified(), newest ? null : second, prepared);
        VersionRows.put(transaction, address, version);
        return version;
    }

    /**
     * Applies the bucket's lock settings, and adds the object's references. They are added before any are released,
     * because the object may share content with the version that it overwrites.
     */
    private StoredObject prepare(Bucket bucket, StoredObject object) {
        WriteAttributes given = object.attributes();
        bucket.versioningConfiguration().check(given.lock());
        addReferences(transaction, bucket, object);
        return new StoredObject(
                object.body(),
                given.with(given.lock()
                        .withDefaultRetention(bucket.versioningConfiguration().defaultRetention(), now)),
                object.upload());
    }

    /** Adds the references that a version of this object holds: to its content and to its part list. */
    static void addReferences(Transaction transaction, Bucket bucket, StoredObject object) {
        transaction.refer(bucket.account(), object.body().manifest());
        PartLists.addReferences(transaction.catalog(), object, 1);
    }

    /** Deletes a key according to the bucket's versioning state, and returns the delete marker if one was added. */
    @Nullable
    Version deleteKey(ObjectAddress address, Versioning versioning) {
        if (versioning != Versioning.OFF) {
            return add(address, versioning, null);
        }
        Version current = VersionRows.current(transaction.catalog(), address);
        if (current != null) {
            destroy(address, current, false);
        }
        return null;
    }

    /** Permanently deletes a version. If it was the latest, the previous version becomes the latest. */
    void remove(ObjectAddress address, Version version, boolean bypassGovernance) {
        destroy(address, version, bypassGovernance);
        if (version.isLatest()) {
            VersionRows.history(transaction.catalog(), address, 1)
                    .forEach(next -> VersionRows.setReplacedTime(transaction, address, next, null));
        }
    }

    private Version add(ObjectAddress address, Versioning versioning, @Nullable StoredObject object) {
        CatalogWriter writer = transaction.catalog();
        Instant second = now.truncatedTo(ChronoUnit.SECONDS);
        Version latest = versioning == Versioning.OFF
                ? VersionRows.current(writer, address)
                : VersionRows.find(writer, address, null);
        Version overwritten = switch (versioning) {
            case OFF -> latest;
            case SUSPENDED -> VersionRows.find(writer, address, VersionId.NULL);
            case ENABLED -> null;
        };
        if (overwritten != null) {
            destroy(address, overwritten, false);
        }
        if (latest != null && (overwritten == null || !overwritten.isLatest())) {
            VersionRows.setReplacedTime(transaction, address, latest, second);
        }
        // Using the clock prevents reuse of a number after a delete. The lower bound keeps the order if the clock
        // jumps.
        long sequence = versioning == Versioning.OFF
                ? 0
                : Math.max(now.toEpochMilli(), latest == null ? 1 : latest.sequence() + 1);
        var version = new Version(
                versioning == Versioning.ENABLED ? VersionId.random(sequence) : VersionId.NULL,
                sequence,
                second,
                null,
                object);
        VersionRows.put(transaction, address, version);
        return version;
    }

    private void destroy(ObjectAddress address, Version version, boolean bypassGovernance) {
        if (version.isLocked(now, bypassGovernance)) {
            throw S3Error.ACCESS_DENIED.because("Access Denied because object protected by object lock.");
        }
        // Delete the row first, because a pending clone adds its own references at that point.
        VersionRows.delete(transaction, address, version);
        if (!version.isDeleteMarker()) {
            transaction.release(
                    address.bucket().account(), version.object().body().manifest());
            PartLists.addReferences(transaction.catalog(), version.object(), -1);
        }
    }
}
