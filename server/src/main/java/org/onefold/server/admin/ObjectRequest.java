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

/**
 * The bucket and query of a request about objects. The object key is passed in the query rather than the path, because
 * nothing normalizes {@code ..} or {@code //} in a query.
 */
record ObjectRequest(Bucket bucket, Query query, S3Authorization authorization) {
    /** Parses the request. Rejects query parameters other than {@code parameters}, and a bucket that does not exist. */
    static ObjectRequest of(Context context, S3Store store, String... parameters) {
        Query query = Query.parse(context.queryString());
        QueryParameters.rejectUnknown(
                query.parameters().stream().map(Map.Entry::getKey).toList(), parameters);
        return new ObjectRequest(BucketRoutes.find(context, store), query, new S3Authorization(context, store));
    }

    /** Authorizes the request as the given S3 operation on the object key and version in its query. */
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
            throw new BadRequestResponse(name + " must be from 1 to " + max);
        }
        return count;
    }
}
