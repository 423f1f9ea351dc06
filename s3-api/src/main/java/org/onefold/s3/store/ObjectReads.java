package org.onefold.s3.store;

import java.util.List;
import org.onefold.engine.Engine;

/** Finds, opens and lists objects. Each call sees every write that has returned. */
public final class ObjectReads {
    private final Engine engine;

    ObjectReads(Engine engine) {
        this.engine = engine;
    }

    public StoredObject require(Address address) {
        return engine.read(snapshot -> ObjectRows.require(snapshot.catalog(), address));
    }

    /** The caller closes the result. */
    public OpenObject open(Address address, boolean withParts) {
        return engine.read(snapshot -> {
            StoredObject object = ObjectRows.require(snapshot.catalog(), address);
            List<ObjectPart> parts = withParts ? PartLists.of(snapshot.catalog(), object) : List.of();
            return new OpenObject(object, parts, snapshot.open(object.body().manifest()));
        });
    }

    public Page<StoredObject> list(Bucket bucket, ListQuery query) {
        return engine.read(snapshot ->
                Listing.page(snapshot.catalog(), Tables.OBJECTS, bucket, query, null, StoredObject::decode));
    }
}
