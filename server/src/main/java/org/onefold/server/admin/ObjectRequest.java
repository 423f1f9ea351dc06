package org.onefold.server.admin;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.util.List;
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
    /** Refuses other parameters than these: a misspelled {@code versionId} must not delete the latest version. */
    static ObjectRequest of(Context context, S3Store store, String... parameters) {
        Query query = Query.parse(context.queryString());
        for (Map.Entry<String, String> parameter : query.parameters()) {
            if (!List.of(parameters).contains(parameter.getKey())) {
                throw new BadRequestResponse(
                        "the parameter " + parameter.getKey() + " is none of " + List.of(parameters));
            }
        }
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
        return new Selector(address(), versionId(), version -> {});
    }

    int count(String name, int absent, int most) {
        int count = query.count(name, absent, Integer.MAX_VALUE);
        if (count < 1 || count > most) {
            throw new BadRequestResponse(name + " is 1 to " + most);
        }
        return count;
    }
}
