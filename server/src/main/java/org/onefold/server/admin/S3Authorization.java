package org.onefold.server.admin;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.onefold.s3.access.RequestAuthorizer;
import org.onefold.s3.http.ClientConnection;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Tags;
import org.onefold.s3.policy.Action;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Version;

/** Authorizes a request to the admin port by the rules for the equivalent S3 request. */
record S3Authorization(Context context, S3Store store) {
    /** The headers that a policy can test. */
    private static final List<String> HEADERS = List.of("user-agent", "referer");

    /**
     * Throws an S3 error unless the request's access key has permission for the operation.
     *
     * @param key the object key, or empty for an operation on the bucket
     * @param parameters the query parameters of the equivalent S3 request
     */
    RequestAuthorizer authorize(Operation operation, BucketName bucket, String key, Map<String, String> parameters) {
        Map<String, List<String>> headers = new HashMap<>();
        HEADERS.forEach(name ->
                Optional.ofNullable(context.header(name)).ifPresent(value -> headers.put(name, List.of(value))));
        String query = parameters.entrySet().stream()
                .map(parameter -> parameter.getKey() + "=" + PercentCoding.encode(parameter.getValue()))
                .collect(Collectors.joining("&"));
        var request = new S3Request(
                operation.method(), "/" + bucket + "/" + PercentCoding.encodePath(key), query, headers, List.of());
        ClientConnection connection =
                ClientConnection.of(ServletContextRequest.getServletContextRequest(context.req()));
        return RequestAuthorizer.authorizeAdministrator(
                store, operation, request, AdminAuthenticator.keyOf(context), connection);
    }

    RequestAuthorizer authorize(Operation operation, BucketName bucket) {
        return authorize(operation, bucket, "", Map.of());
    }

    /**
     * Authorizes cloning a bucket. A clone has no policy, so it must not include any version that the source's policy
     * forbids this access key to read.
     */
    void authorizeClone(Bucket source, BucketName target) {
        authorize(Operation.CREATE_BUCKET, target);
        RequestAuthorizer authorizer = authorize(Operation.LIST_OBJECT_VERSIONS, source.name());
        if (authorizer.policy().hasDenials()) {
            store.reads().walkVersions(authorizer.bucket(), "", page -> {
                page.forEachValue((key, version) -> {
                    if (!version.isDeleteMarker() && !mayCopy(authorizer, new ObjectKey(key), version)) {
                        throw new ForbiddenResponse("the bucket's policy does not allow this access key to read " + key
                                + ", so it cannot clone the bucket");
                    }
                });
                return true;
            });
        }
    }

    private static boolean mayCopy(RequestAuthorizer authorizer, ObjectKey key, Version version) {
        return authorizer.allowsOnVersion(Action.GET_OBJECT, key, version)
                && (version.object().attributes().tags().equals(Tags.NONE)
                        || authorizer.allowsOnVersion(Action.GET_OBJECT_TAGGING, key, version));
    }
}
