package org.onefold.s3.store;

import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.engine.Transaction;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.Retention;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.UploadId;
import org.onefold.s3.model.VersionId;

/**
 * Writes, copies, updates and deletes objects. Each change is durable on return, and is atomic with the check of its
 * preconditions.
 */
public final class ObjectWrites {
    private final Engine engine;
    private final Clock clock;

    ObjectWrites(Engine engine, Clock clock) {
        this.engine = engine;
        this.clock = clock;
    }

    /** Rejects a write that is certain to fail, before its body is sent. The write itself checks again. */
    public void precheck(WriteDestination destination, long minBytes) {
        engine.read(snapshot -> {
            BucketUsage.checkQuota(
                    snapshot.catalog(), destination.checkAllowed(snapshot.catalog()), destination.address(), minBytes);
            return true;
        });
    }

    /** Like {@link #precheck(WriteDestination, long)}, for a version replicated from another store. */
    public void precheck(WriteDestination destination, ReplicaIdentity replica, long bytes) {
        engine.read(snapshot -> destination.checkAllowed(snapshot.catalog(), replica, bytes));
    }

    /** Publishes a body. Its engine upload must still be open. */
    public Version put(WriteDestination destination, ObjectBody body, WriteAttributes attributes) {
        return engine.commit(
                transaction -> changes(transaction).publish(destination, new StoredObject(body, attributes, null)));
    }

    /**
     * Publishes a body that arrived as one stream, as if it had been uploaded in the given parts. With no parts, it
     * becomes a plain object.
     *
     * @param replica the identity that the version must have, or null to assign a new one
     */
    public AssemblyResult putAssembled(
            WriteDestination destination,
            ObjectBody body,
            WriteAttributes attributes,
            List<ObjectPart> parts,
            @Nullable ReplicaIdentity replica) {
        return engine.commit(transaction -> {
            long removalsBefore = BucketUsage.of(
                            transaction.catalog(), destination.address().bucket())
                    .removals();
            UploadId upload = parts.isEmpty() ? null : UploadId.random(clock.instant());
            var object = new StoredObject(body, attributes, upload);
            if (upload != null) {
                PartLists.create(transaction.catalog(), upload, parts, BodyCipher.PLAINTEXT);
                // Hold a temporary reference, so that the list is deleted if no version ends up using it.
                PartLists.addReferences(transaction.catalog(), object, 1);
            }
            Version version = replica == null
                    ? changes(transaction).publish(destination, object)
                    : changes(transaction).insertReplica(destination, replica, object);
            PartLists.addReferences(transaction.catalog(), object, -1);
            return new AssemblyResult(
                    version,
                    BucketUsage.of(transaction.catalog(), destination.address().bucket())
                                    .removals()
                            - removalsBefore);
        });
    }

    /** Adds a delete marker replicated from another store. */
    public Version putReplicaMarker(WriteDestination destination, ReplicaIdentity replica) {
        return engine.commit(transaction -> changes(transaction).insertReplica(destination, replica, null));
    }

    /**
     * Copies an object without storing data. The source is read inside the transaction, so that a copy onto itself can
     * never restore an older body.
     *
     * @param derive checks the source and returns the new object, with either the source's body or a body whose engine
     *     upload is still open
     */
    public CopyResult copy(
            VersionSelector sourceSelector, WriteDestination destination, Function<Version, StoredObject> derive) {
        return engine.commit(transaction -> {
            Version source = sourceSelector.require(transaction.catalog());
            return new CopyResult(source, changes(transaction).publish(destination, derive.apply(source)));
        });
    }

    public Version putTags(VersionSelector selector, Tags tags) {
        return updateAttributes(selector, old -> old.with(tags));
    }

    /** Replaces a version's ACL with the result of {@code change}. */
    public Version updateAcl(VersionSelector selector, UnaryOperator<Acl> change) {
        return updateAttributes(selector, old -> old.with(change.apply(old.acl())));
    }

    /**
     * Sets a version's retention, or removes it if {@code retention} is null. Throws if the current retention forbids
     * that.
     */
    public Version putRetention(VersionSelector selector, @Nullable Retention retention, boolean bypassGovernance) {
        selector.address().bucket().versioningConfiguration().requireLockEnabled();
        return updateAttributes(
                selector, old -> old.with(old.lock().withRetention(retention, clock.instant(), bypassGovernance)));
    }

    public Version putLegalHold(VersionSelector selector, boolean on) {
        selector.address().bucket().versioningConfiguration().requireLockEnabled();
        return updateAttributes(selector, old -> old.with(old.lock().withLegalHold(on)));
    }

    /** Deletes in one transaction, and returns each deletion's outcome. */
    public List<DeleteRequest.Outcome> delete(Bucket bucket, List<DeleteRequest> deleteRequests) {
        return engine.commit(transaction -> {
            Bucket current = Buckets.current(transaction.catalog(), bucket);
            VersionChanges changes = changes(transaction);
            return deleteRequests.stream()
                    .map(deleteRequest -> deleteRequest.apply(changes, current))
                    .toList();
        });
    }

    /**
     * Performs one delete, and throws if it is rejected. Returns the delete marker that it added or removed, if any.
     */
    public @Nullable VersionId deleteOne(Bucket bucket, DeleteRequest deleteRequest) {
        DeleteRequest.Outcome outcome = delete(bucket, List.of(deleteRequest)).get(0);
        S3Exception exception = outcome.error();
        if (exception != null) {
            throw exception;
        }
        return outcome.marker();
    }

    private Version updateAttributes(VersionSelector selector, UnaryOperator<WriteAttributes> change) {
        return engine.commit(transaction -> {
            Version old = selector.require(transaction.catalog());
            Version updated = old.with(change.apply(old.object().attributes()));
            VersionRows.replace(transaction, selector.address(), old, updated);
            return updated;
        });
    }

    private VersionChanges changes(Transaction transaction) {
        return new VersionChanges(transaction, clock.instant());
    }

    /** A copy that was made, and the version that it was made from. */
    public record CopyResult(Version source, Version copy) {}

    /** An assembled version, and how much its commit increased the bucket's {@link BucketUsage#removals}. */
    public record AssemblyResult(Version version, long removals) {}
}
