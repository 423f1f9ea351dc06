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
 * The only code that adds and removes versions, so that rows and references cannot drift apart, and no path gets
 * around a lock. Each object holds one reference, in its bucket's account.
 */
record VersionChanges(Transaction transaction, Instant now) {
    Version publish(Destination destination, StoredObject object) {
        Keeping keeping = destination.admit(transaction.catalog()).keeping();
        Attributes given = object.attributes();
        keeping.check(given.lock());
        Attributes attributes = given.with(given.lock().orElse(keeping.defaultRetention(), now));
        // The new references first: the object may share what it refers to with one that it displaces.
        transaction.refer(
                destination.address().bucket().account(), object.body().manifest());
        PartLists.use(transaction.catalog(), object, 1);
        return add(
                destination.address(),
                keeping.versioning(),
                new StoredObject(object.body(), attributes, object.upload()));
    }

    /** Deletes a key as the bucket's versioning has it, and returns the marker if that makes one. */
    @Nullable
    Version hide(Address address, Versioning versioning) {
        if (versioning != Versioning.OFF) {
            return add(address, versioning, null);
        }
        Version current = VersionRows.current(transaction.catalog(), address);
        if (current != null) {
            destroy(address, current, false);
        }
        return null;
    }

    /** Removes a version for good. If it was the latest, the one before takes its place. */
    void remove(Address address, Version version, boolean bypassGovernance) {
        destroy(address, version, bypassGovernance);
        if (version.isLatest()) {
            VersionRows.history(transaction.catalog(), address, 1)
                    .forEach(next -> VersionRows.move(transaction.catalog(), address, next, null));
        }
    }

    private Version add(Address address, Versioning versioning, @Nullable StoredObject object) {
        CatalogWriter writer = transaction.catalog();
        Instant second = now.truncatedTo(ChronoUnit.SECONDS);
        Version latest = versioning == Versioning.OFF
                ? VersionRows.current(writer, address)
                : VersionRows.find(writer, address, null);
        Version displaced = switch (versioning) {
            case OFF -> latest;
            case SUSPENDED -> VersionRows.find(writer, address, VersionId.NULL);
            case ENABLED -> null;
        };
        if (displaced != null) {
            destroy(address, displaced, false);
        }
        if (latest != null && (displaced == null || !displaced.isLatest())) {
            VersionRows.move(writer, address, latest, second);
        }
        // The clock keeps numbers from coming back after a delete; the latest version keeps the order if it jumps.
        long sequence = versioning == Versioning.OFF
                ? 0
                : Math.max(now.toEpochMilli(), latest == null ? 1 : latest.sequence() + 1);
        var version = new Version(
                versioning == Versioning.ENABLED ? VersionId.random(sequence) : VersionId.NULL,
                sequence,
                second,
                null,
                object);
        VersionRows.put(writer, address, version);
        return version;
    }

    private void destroy(Address address, Version version, boolean bypassGovernance) {
        if (version.isLocked(now, bypassGovernance)) {
            throw S3Error.ACCESS_DENIED.because("Access Denied because object protected by object lock.");
        }
        if (!version.isMarker()) {
            transaction.release(
                    address.bucket().account(), version.object().body().manifest());
            PartLists.use(transaction.catalog(), version.object(), -1);
        }
        VersionRows.delete(transaction.catalog(), address, version);
    }
}
