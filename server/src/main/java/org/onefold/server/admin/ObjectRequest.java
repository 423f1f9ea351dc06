package org.onefold.server.admin;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.access.RequestAuthorizer;
import org.onefold.s3.http.Query;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.S3Store;

/** The bucket in a request's path, and its query. A key is in the query, where nothing rewrites {@code ..} or {@code //}. */
record ObjectRequest(Bucket bucket, Query query, S3Authorization authorization) {
    /** Refuses other parameters than these, and a bucket that does not exist. */
    static ObjectRequest of(Context context, S3Store store, String... parameters) {
        Query query = Query.parse(context.queryString());
        QueryParameters.rejectUnknown(query.parameters().stream().map(Map.Entry::getKey).toList(), parameters);
        return new ObjectRequest(BucketRoutes.find(context, store), query, new S3Authorization(context, store));
    }

    /** Decides the request as this operation on its key and version. */
    RequestAuthorizer authorize(Operation operation) {
        VersionId id = versionId();
        return authorization.authorize(
                operation,
                bucket.name(),
                new ObjectKey(query.text("key")).text(),
                id == null ? Map.of() : Map.of("versionId", id.text()));
    }

    @Nullable
    VersionId versionId() {
        return VersionId.parse(query.get("versionId"));
    }

    int count(String name, int defaultValue, int max) {
        int count = query.count(name, defaultValue, Integer.MAX_VALUE);
        if (count < 1 || count > max) {
            throw new BadRequestResponse(name + " is 1 to " + max);
        }
        return count;
    }
}
