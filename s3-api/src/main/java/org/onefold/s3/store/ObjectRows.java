package org.onefold.s3.store;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Transaction;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Conditions;
import org.onefold.s3.model.Tags;

/** The only code that changes the objects' table, so that rows and references cannot drift apart. */
final class ObjectRows {
    private ObjectRows() {}

    static Instant now(Clock clock) {
        return clock.instant().truncatedTo(ChronoUnit.SECONDS);
    }

    static @Nullable StoredObject find(CatalogReader reader, Address address) {
        byte[] value = reader.get(Tables.OBJECTS, address.row());
        return value == null ? null : StoredObject.decode(value);
    }

    static StoredObject require(CatalogReader reader, Address address) {
        StoredObject object = find(reader, address);
        if (object == null) {
            throw S3Error.NO_SUCH_KEY.because("The key does not exist.").detail("Key", address.key());
        }
        return object;
    }

    /** Checks that a write may go ahead, and returns what it would replace. */
    static @Nullable StoredObject admit(CatalogReader reader, Address address, Conditions conditions) {
        Buckets.current(reader, address.bucket());
        StoredObject old = find(reader, address);
        conditions.checkWrite(old == null ? null : old.etag());
        return old;
    }

    static StoredObject publish(Transaction transaction, Address address, StoredObject object, Conditions conditions) {
        StoredObject old = admit(transaction.catalog(), address, conditions);
        // The new references first: the two objects may share what they refer to.
        transaction.refer(address.bucket().account(), object.body().manifest());
        PartLists.use(transaction.catalog(), object, 1);
        if (old != null) {
            release(transaction, address, old);
        }
        transaction.catalog().put(Tables.OBJECTS, address.row(), object.encode());
        return object;
    }

    static void retag(CatalogWriter writer, Address address, Tags tags) {
        StoredObject old = require(writer, address);
        var tagged = new StoredObject(
                old.body(), old.lastModified(), old.attributes().with(tags), old.upload());
        writer.put(Tables.OBJECTS, address.row(), tagged.encode());
    }

    static void remove(Transaction transaction, Address address, StoredObject object) {
        release(transaction, address, object);
        transaction.catalog().delete(Tables.OBJECTS, address.row());
    }

    private static void release(Transaction transaction, Address address, StoredObject object) {
        transaction.release(address.bucket().account(), object.body().manifest());
        PartLists.use(transaction.catalog(), object, -1);
    }
}
