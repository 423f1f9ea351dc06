package org.onefold.s3.route;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.RequestTarget;
import org.onefold.s3.policy.Action;
import org.onefold.s3.push.PushProtocol;

/** The implemented operations, each with the method, scope and subresource that select it, and its policy action. */
public enum Operation {
    LIST_BUCKETS("GET", Scope.SERVICE, "", Action.LIST_ALL_MY_BUCKETS),
    CREATE_BUCKET("PUT", Scope.BUCKET, "", Action.CREATE_BUCKET),
    HEAD_BUCKET("HEAD", Scope.BUCKET, "", Action.LIST_BUCKET),
    DELETE_BUCKET("DELETE", Scope.BUCKET, "", Action.DELETE_BUCKET),
    GET_BUCKET_LOCATION("GET", Scope.BUCKET, "location", Action.GET_BUCKET_LOCATION),
    LIST_OBJECTS("GET", Scope.BUCKET, "", Action.LIST_BUCKET),
    LIST_OBJECTS_V2("GET", Scope.BUCKET, "list-type", Action.LIST_BUCKET),
    LIST_OBJECT_VERSIONS("GET", Scope.BUCKET, "versions", Action.LIST_BUCKET_VERSIONS),
    LIST_MULTIPART_UPLOADS("GET", Scope.BUCKET, "uploads", Action.LIST_BUCKET_MULTIPART_UPLOADS),
    DELETE_OBJECTS("POST", Scope.BUCKET, "delete", Action.DELETE_OBJECT),

    GET_BUCKET_VERSIONING("GET", Scope.BUCKET, "versioning", Action.GET_BUCKET_VERSIONING),
    PUT_BUCKET_VERSIONING("PUT", Scope.BUCKET, "versioning", Action.PUT_BUCKET_VERSIONING),
    GET_OBJECT_LOCK_CONFIGURATION("GET", Scope.BUCKET, "object-lock", Action.GET_BUCKET_OBJECT_LOCK_CONFIGURATION),
    PUT_OBJECT_LOCK_CONFIGURATION("PUT", Scope.BUCKET, "object-lock", Action.PUT_BUCKET_OBJECT_LOCK_CONFIGURATION),
    GET_BUCKET_ACL("GET", Scope.BUCKET, "acl", Action.GET_BUCKET_ACL),
    PUT_BUCKET_ACL("PUT", Scope.BUCKET, "acl", Action.PUT_BUCKET_ACL),
    GET_BUCKET_POLICY("GET", Scope.BUCKET, "policy", Action.GET_BUCKET_POLICY),
    PUT_BUCKET_POLICY("PUT", Scope.BUCKET, "policy", Action.PUT_BUCKET_POLICY),
    DELETE_BUCKET_POLICY("DELETE", Scope.BUCKET, "policy", Action.DELETE_BUCKET_POLICY),
    GET_BUCKET_POLICY_STATUS("GET", Scope.BUCKET, "policyStatus", Action.GET_BUCKET_POLICY_STATUS),
    GET_BUCKET_OWNERSHIP_CONTROLS("GET", Scope.BUCKET, "ownershipControls", Action.GET_BUCKET_OWNERSHIP_CONTROLS),
    PUT_BUCKET_OWNERSHIP_CONTROLS("PUT", Scope.BUCKET, "ownershipControls", Action.PUT_BUCKET_OWNERSHIP_CONTROLS),
    DELETE_BUCKET_OWNERSHIP_CONTROLS("DELETE", Scope.BUCKET, "ownershipControls", Action.PUT_BUCKET_OWNERSHIP_CONTROLS),
    GET_PUBLIC_ACCESS_BLOCK("GET", Scope.BUCKET, "publicAccessBlock", Action.GET_BUCKET_PUBLIC_ACCESS_BLOCK),
    PUT_PUBLIC_ACCESS_BLOCK("PUT", Scope.BUCKET, "publicAccessBlock", Action.PUT_BUCKET_PUBLIC_ACCESS_BLOCK),
    DELETE_PUBLIC_ACCESS_BLOCK("DELETE", Scope.BUCKET, "publicAccessBlock", Action.PUT_BUCKET_PUBLIC_ACCESS_BLOCK),
    GET_BUCKET_TAGGING("GET", Scope.BUCKET, "tagging", Action.GET_BUCKET_TAGGING),
    PUT_BUCKET_TAGGING("PUT", Scope.BUCKET, "tagging", Action.PUT_BUCKET_TAGGING),
    DELETE_BUCKET_TAGGING("DELETE", Scope.BUCKET, "tagging", Action.PUT_BUCKET_TAGGING),
    GET_BUCKET_CORS("GET", Scope.BUCKET, "cors", Action.GET_BUCKET_CORS),
    PUT_BUCKET_CORS("PUT", Scope.BUCKET, "cors", Action.PUT_BUCKET_CORS),
    DELETE_BUCKET_CORS("DELETE", Scope.BUCKET, "cors", Action.PUT_BUCKET_CORS),
    GET_BUCKET_LIFECYCLE_CONFIGURATION("GET", Scope.BUCKET, "lifecycle", Action.GET_LIFECYCLE_CONFIGURATION),
    PUT_BUCKET_LIFECYCLE_CONFIGURATION("PUT", Scope.BUCKET, "lifecycle", Action.PUT_LIFECYCLE_CONFIGURATION),
    DELETE_BUCKET_LIFECYCLE("DELETE", Scope.BUCKET, "lifecycle", Action.PUT_LIFECYCLE_CONFIGURATION),
    GET_BUCKET_ENCRYPTION("GET", Scope.BUCKET, "encryption", Action.GET_ENCRYPTION_CONFIGURATION),
    PUT_BUCKET_ENCRYPTION("PUT", Scope.BUCKET, "encryption", Action.PUT_ENCRYPTION_CONFIGURATION),
    DELETE_BUCKET_ENCRYPTION("DELETE", Scope.BUCKET, "encryption", Action.PUT_ENCRYPTION_CONFIGURATION),

    /** Needs no permission, because it reveals only the bucket's CORS rules. */
    PREFLIGHT("OPTIONS", Scope.BUCKET, "", null),
    /** Authorized as a PutObject after the form's fields have been read. */
    POST_OBJECT("POST", Scope.BUCKET, "", null),

    PUT_OBJECT("PUT", Scope.OBJECT, "", Action.PUT_OBJECT),
    COPY_OBJECT("COPY", Scope.OBJECT, "", Action.PUT_OBJECT),
    GET_OBJECT("GET", Scope.OBJECT, "", Action.GET_OBJECT),
    HEAD_OBJECT("HEAD", Scope.OBJECT, "", Action.GET_OBJECT),
    GET_OBJECT_ATTRIBUTES("GET", Scope.OBJECT, "attributes", Action.GET_OBJECT),
    DELETE_OBJECT("DELETE", Scope.OBJECT, "", Action.DELETE_OBJECT),
    GET_OBJECT_TAGGING("GET", Scope.OBJECT, "tagging", Action.GET_OBJECT_TAGGING),
    PUT_OBJECT_TAGGING("PUT", Scope.OBJECT, "tagging", Action.PUT_OBJECT_TAGGING),
    DELETE_OBJECT_TAGGING("DELETE", Scope.OBJECT, "tagging", Action.DELETE_OBJECT_TAGGING),
    GET_OBJECT_ACL("GET", Scope.OBJECT, "acl", Action.GET_OBJECT_ACL),
    PUT_OBJECT_ACL("PUT", Scope.OBJECT, "acl", Action.PUT_OBJECT_ACL),
    GET_OBJECT_RETENTION("GET", Scope.OBJECT, "retention", Action.GET_OBJECT_RETENTION),
    PUT_OBJECT_RETENTION("PUT", Scope.OBJECT, "retention", Action.PUT_OBJECT_RETENTION),
    GET_OBJECT_LEGAL_HOLD("GET", Scope.OBJECT, "legal-hold", Action.GET_OBJECT_LEGAL_HOLD),
    PUT_OBJECT_LEGAL_HOLD("PUT", Scope.OBJECT, "legal-hold", Action.PUT_OBJECT_LEGAL_HOLD),

    CREATE_MULTIPART_UPLOAD("POST", Scope.OBJECT, "uploads", Action.PUT_OBJECT),
    UPLOAD_PART("PUT", Scope.OBJECT, "uploadId", Action.PUT_OBJECT),
    UPLOAD_PART_COPY("COPY", Scope.OBJECT, "uploadId", Action.PUT_OBJECT),
    COMPLETE_MULTIPART_UPLOAD("POST", Scope.OBJECT, "uploadId", Action.PUT_OBJECT),
    ABORT_MULTIPART_UPLOAD("DELETE", Scope.OBJECT, "uploadId", Action.ABORT_MULTIPART_UPLOAD),
    LIST_PARTS("GET", Scope.OBJECT, "uploadId", Action.LIST_MULTIPART_UPLOAD_PARTS),

    ONEFOLD_OFFER("POST", Scope.OBJECT, PushProtocol.OFFER, Action.PUT_OBJECT),
    ONEFOLD_RECIPE("PUT", Scope.OBJECT, PushProtocol.RECIPE, Action.PUT_OBJECT),
    ONEFOLD_MARKER("PUT", Scope.OBJECT, PushProtocol.MARKER, Action.DELETE_OBJECT),
    ONEFOLD_OUTLINE("GET", Scope.OBJECT, PushProtocol.OUTLINE, Action.GET_OBJECT),
    ONEFOLD_INVENTORY("GET", Scope.BUCKET, PushProtocol.INVENTORY, Action.LIST_BUCKET_VERSIONS);

    /** An HTTP method, or {@code COPY} for a PUT that names a source. */
    final String verb;

    final Scope scope;
    final String subresource;
    private final @Nullable Action action;
    private final String awsName = Arrays.stream(name().split("_", -1))
            .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
            .collect(Collectors.joining());

    Operation(String verb, Scope scope, String subresource, @Nullable Action action) {
        this.verb = verb;
        this.scope = scope;
        this.subresource = subresource;
        this.action = action;
    }

    /** The name in the S3 reference, such as {@code PutObject}. */
    public String awsName() {
        return awsName;
    }

    /** The action to authorize; null if the request's headers do not identify the caller. */
    public @Nullable Action action() {
        return action;
    }

    public String method() {
        return isCopy() ? "PUT" : verb;
    }

    public boolean isCopy() {
        return verb.equals("COPY");
    }

    /** Whether it publishes an object, as opposed to preparing an upload. */
    public boolean createsObject() {
        return this == PUT_OBJECT || this == COPY_OBJECT || this == COMPLETE_MULTIPART_UPLOAD || this == ONEFOLD_RECIPE;
    }

    /** Whether a policy condition may depend on values that are only in the request body. */
    public boolean isDecidedByItsBody() {
        return this == DELETE_OBJECTS
                || this == PUT_OBJECT_TAGGING
                || this == PUT_OBJECT_RETENTION
                || this == PUT_OBJECT_LEGAL_HOLD;
    }

    /** Whether an operation addresses the service, a bucket or an object. */
    enum Scope {
        SERVICE,
        BUCKET,
        OBJECT;

        static Scope of(RequestTarget target) {
            return target.bucket().isEmpty() ? SERVICE : target.key().isEmpty() ? BUCKET : OBJECT;
        }
    }
}
