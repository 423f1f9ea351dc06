package org.onefold.s3.store;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.engine.Transaction;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.Conditions;
import org.onefold.s3.model.DeleteConditions;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Tags;

/** Writes, copies, tags and deletes objects. Each change is durable on return, and its conditions held at that moment. */
public final class ObjectWrites {
    private final Engine engine;
    private final Clock clock;

    ObjectWrites(Engine engine, Clock clock) {
        this.engine = engine;
        this.clock = clock;
    }

    /** Refuses a write that is bound to fail, before its body is sent. The write itself checks again. */
    public void precheck(Address address, Conditions conditions) {
        if (conditions.ifMatch() != null || conditions.ifNoneMatch() != null) {
            engine.read(snapshot -> Optional.ofNullable(ObjectRows.admit(snapshot.catalog(), address, conditions)));
        }
    }

    /** Publishes a body whose upload is still open. */
    public StoredObject put(Address address, Body body, Attributes attributes, Conditions conditions) {
        return engine.commit(transaction -> ObjectRows.publish(
                transaction, address, new StoredObject(body, ObjectRows.now(clock), attributes, null), conditions));
    }

    /**
     * Copies an object, storing no data. The source is read within the transaction, so that a copy onto itself can
     * never bring back an older body.
     *
     * @param derive checks the source and says what the copy is to be; it must keep the manifest
     */
    public StoredObject copy(Address from, Address to, Function<StoredObject, Copy> derive, Conditions conditions) {
        return engine.commit(transaction -> {
            StoredObject source = ObjectRows.require(transaction.catalog(), from);
            Copy copy = derive.apply(source);
            var body = new Body(source.body().manifest(), source.etag(), copy.checksum());
            return ObjectRows.publish(
                    transaction,
                    to,
                    new StoredObject(body, ObjectRows.now(clock), copy.attributes(), source.upload()),
                    conditions);
        });
    }

    public void tag(Address address, Tags tags) {
        engine.commit(transaction -> {
            ObjectRows.retag(transaction.catalog(), address, tags);
            return true;
        });
    }

    /** Deletes in one transaction, and returns the refusal of each deletion that has one. An absent key has none. */
    public List<Optional<S3Exception>> delete(Bucket bucket, List<Deletion> deletions) {
        return engine.commit(transaction -> {
            Buckets.current(transaction.catalog(), bucket);
            return deletions.stream()
                    .map(deletion -> delete(transaction, bucket, deletion))
                    .toList();
        });
    }

    private static Optional<S3Exception> delete(Transaction transaction, Bucket bucket, Deletion deletion) {
        var address = new Address(bucket, deletion.key());
        StoredObject object = ObjectRows.find(transaction.catalog(), address);
        if (object != null) {
            try {
                deletion.conditions().check(object.etag(), object.body().length(), object.lastModified());
            } catch (S3Exception refusal) {
                return Optional.of(refusal);
            }
            ObjectRows.remove(transaction, address, object);
        }
        return Optional.empty();
    }

    /** How a copy may differ from its source. */
    public record Copy(Attributes attributes, @Nullable Checksum checksum) {}

    /** One key to delete. */
    public record Deletion(ObjectKey key, DeleteConditions conditions) {}
}
