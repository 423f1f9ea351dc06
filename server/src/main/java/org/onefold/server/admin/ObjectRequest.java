package org.onefold.server.admin;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.Query;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.store.Address;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Selector;

/** The bucket in a request's path, and its query. A key is in the query, where nothing rewrites {@code ..} or {@code //}. */
record ObjectRequest(Bucket bucket, Query query) {
    /** Refuses other parameters than these, and a bucket that does not exist. */
    static ObjectRequest of(Context context, S3Store store, String... parameters) {
        Query query = Query.parse(context.queryString());
        QueryValues.only(query.parameters().stream().map(Map.Entry::getKey).toList(), parameters);
        return new ObjectRequest(BucketRoutes.find(context, store), query);
    }

    Address address() {
        return new Address(bucket, new ObjectKey(query.text("key")));
    }

    @Nullable
    VersionId versionId() {
        return VersionId.parse(query.get("versionId"));
    }

    Selector selector() {
        return Selector.unguarded(address(), versionId());
    }

    int count(String name, int absent, int most) {
        int count = query.count(name, absent, Integer.MAX_VALUE);
        if (count < 1 || count > most) {
            throw new BadRequestResponse(name + " is 1 to " + most);
        }
        return count;
    }
}
