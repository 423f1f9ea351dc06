package org.onefold.s3.route;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.policy.Action;
import org.onefold.s3.push.PushProtocol;

/** The operations that are built: the method, scope and query parameter that select each, and the action that it is. */
public enum Operation {
    LIST_BUCKETS("GET", OperationScope.SERVICE, "", Action.LIST_ALL_MY_BUCKETS),
    CREATE_BUCKET("PUT", OperationScope.BUCKET, "", Action.CREATE_BUCKET),
    HEAD_BUCKET("HEAD", OperationScope.BUCKET, "", Action.LIST_BUCKET),
    DELETE_BUCKET("DELETE", OperationScope.BUCKET, "", Action.DELETE_BUCKET),
    GET_BUCKET_LOCATION("GET", OperationScope.BUCKET, "location", Action.GET_BUCKET_LOCATION),
    LIST_OBJECTS("GET", OperationScope.BUCKET, "", Action.LIST_BUCKET),
    LIST_OBJECTS_V2("GET", OperationScope.BUCKET, "list-type", Action.LIST_BUCKET),
    LIST_OBJECT_VERSIONS("GET", OperationScope.BUCKET, "versions", Action.LIST_BUCKET_VERSIONS),
    LIST_MULTIPART_UPLOADS("GET", OperationScope.BUCKET, "uploads", Action.LIST_BUCKET_MULTIPART_UPLOADS),
    DELETE_OBJECTS("POST", OperationScope.BUCKET, "delete", Action.DELETE_OBJECT),

    GET_BUCKET_VERSIONING("GET", OperationScope.BUCKET, "versioning", Action.GET_BUCKET_VERSIONING),
    PUT_BUCKET_VERSIONING("PUT", OperationScope.BUCKET, "versioning", Action.PUT_BUCKET_VERSIONING),
    GET_OBJECT_LOCK_CONFIGURATION(
            "GET", OperationScope.BUCKET, "object-lock", Action.GET_BUCKET_OBJECT_LOCK_CONFIGURATION),
    PUT_OBJECT_LOCK_CONFIGURATION(
            "PUT", OperationScope.BUCKET, "object-lock", Action.PUT_BUCKET_OBJECT_LOCK_CONFIGURATION),
    GET_BUCKET_ACL("GET", OperationScope.BUCKET, "acl", Action.GET_BUCKET_ACL),
    PUT_BUCKET_ACL("PUT", OperationScope.BUCKET, "acl", Action.PUT_BUCKET_ACL),
    GET_BUCKET_POLICY("GET", OperationScope.BUCKET, "policy", Action.GET_BUCKET_POLICY),
    PUT_BUCKET_POLICY("PUT", OperationScope.BUCKET, "policy", Action.PUT_BUCKET_POLICY),
    DELETE_BUCKET_POLICY("DELETE", OperationScope.BUCKET, "policy", Action.DELETE_BUCKET_POLICY),
    GET_BUCKET_POLICY_STATUS("GET", OperationScope.BUCKET, "policyStatus", Action.GET_BUCKET_POLICY_STATUS),
    GET_BUCKET_OWNERSHIP_CONTROLS(
            "GET", OperationScope.BUCKET, "ownershipControls", Action.GET_BUCKET_OWNERSHIP_CONTROLS),
    PUT_BUCKET_OWNERSHIP_CONTROLS(
            "PUT", OperationScope.BUCKET, "ownershipControls", Action.PUT_BUCKET_OWNERSHIP_CONTROLS),
    DELETE_BUCKET_OWNERSHIP_CONTROLS(
            "DELETE", OperationScope.BUCKET, "ownershipControls", Action.PUT_BUCKET_OWNERSHIP_CONTROLS),
    GET_PUBLIC_ACCESS_BLOCK("GET", OperationScope.BUCKET, "publicAccessBlock", Action.GET_BUCKET_PUBLIC_ACCESS_BLOCK),
    PUT_PUBLIC_ACCESS_BLOCK("PUT", OperationScope.BUCKET, "publicAccessBlock", Action.PUT_BUCKET_PUBLIC_ACCESS_BLOCK),
    DELETE_PUBLIC_ACCESS_BLOCK(
            "DELETE", OperationScope.BUCKET, "publicAccessBlock", Action.PUT_BUCKET_PUBLIC_ACCESS_BLOCK),
    GET_BUCKET_TAGGING("GET", OperationScope.BUCKET, "tagging", Action.GET_BUCKET_TAGGING),
    PUT_BUCKET_TAGGING("PUT", OperationScope.BUCKET, "tagging", Action.PUT_BUCKET_TAGGING),
    DELETE_BUCKET_TAGGING("DELETE", OperationScope.BUCKET, "tagging", Action.PUT_BUCKET_TAGGING),
    GET_BUCKET_CORS("GET", OperationScope.BUCKET, "cors", Action.GET_BUCKET_CORS),
    PUT_BUCKET_CORS("PUT", OperationScope.BUCKET, "cors", Action.PUT_BUCKET_CORS),
    DELETE_BUCKET_CORS("DELETE", OperationScope.BUCKET, "cors", Action.PUT_BUCKET_CORS),
    GET_BUCKET_LIFECYCLE_CONFIGURATION("GET", OperationScope.BUCKET, "lifecycle", Action.GET_LIFECYCLE_CONFIGURATION),
    PUT_BUCKET_LIFECYCLE_CONFIGURATION("PUT", OperationScope.BUCKET, "lifecycle", Action.PUT_LIFECYCLE_CONFIGURATION),
    DELETE_BUCKET_LIFECYCLE("DELETE", OperationScope.BUCKET, "lifecycle", Action.PUT_LIFECYCLE_CONFIGURATION),
    GET_BUCKET_ENCRYPTION("GET", OperationScope.BUCKET, "encryption", Action.GET_ENCRYPTION_CONFIGURATION),
    PUT_BUCKET_ENCRYPTION("PUT", OperationScope.BUCKET, "encryption", Action.PUT_ENCRYPTION_CONFIGURATION),
    DELETE_BUCKET_ENCRYPTION("DELETE", OperationScope.BUCKET, "encryption", Action.PUT_ENCRYPTION_CONFIGURATION),

    /** Open to all: it tells only what the bucket's CORS rules say. */
    PREFLIGHT("OPTIONS", OperationScope.BUCKET, "", null),
    /** Decided as a PutObject, once its fields have been read. */
    POST_OBJECT("POST", OperationScope.BUCKET, "", null),

    PUT_OBJECT("PUT", OperationScope.OBJECT, "", Action.PUT_OBJECT),
    COPY_OBJECT("COPY", OperationScope.OBJECT, "", Action.PUT_OBJECT),
    GET_OBJECT("GET", OperationScope.OBJECT, "", Action.GET_OBJECT),
    HEAD_OBJECT("HEAD", OperationScope.OBJECT, "", Action.GET_OBJECT),
    GET_OBJECT_ATTRIBUTES("GET", OperationScope.OBJECT, "attributes", Action.GET_OBJECT),
    DELETE_OBJECT("DELETE", OperationScope.OBJECT, "", Action.DELETE_OBJECT),
    GET_OBJECT_TAGGING("GET", OperationScope.OBJECT, "tagging", Action.GET_OBJECT_TAGGING),
    PUT_OBJECT_TAGGING("PUT", OperationScope.OBJECT, "tagging", Action.PUT_OBJECT_TAGGING),
    DELETE_OBJECT_TAGGING("DELETE", OperationScope.OBJECT, "tagging", Action.DELETE_OBJECT_TAGGING),
    GET_OBJECT_ACL("GET", OperationScope.OBJECT, "acl", Action.GET_OBJECT_ACL),
    PUT_OBJECT_ACL("PUT", OperationScope.OBJECT, "acl", Action.PUT_OBJECT_ACL),
    GET_OBJECT_RETENTION("GET", OperationScope.OBJECT, "retention", Action.GET_OBJECT_RETENTION),
    PUT_OBJECT_RETENTION("PUT", OperationScope.OBJECT, "retention", Action.PUT_OBJECT_RETENTION),
    GET_OBJECT_LEGAL_HOLD("GET", OperationScope.OBJECT, "legal-hold", Action.GET_OBJECT_LEGAL_HOLD),
    PUT_OBJECT_LEGAL_HOLD("PUT", OperationScope.OBJECT, "legal-hold", Action.PUT_OBJECT_LEGAL_HOLD),

    CREATE_MULTIPART_UPLOAD("POST", OperationScope.OBJECT, "uploads", Action.PUT_OBJECT),
    UPLOAD_PART("PUT", OperationScope.OBJECT, "uploadId", Action.PUT_OBJECT),
    UPLOAD_PART_COPY("COPY", OperationScope.OBJECT, "uploadId", Action.PUT_OBJECT),
    COMPLETE_MULTIPART_UPLOAD("POST", OperationScope.OBJECT, "uploadId", Action.PUT_OBJECT),
    ABORT_MULTIPART_UPLOAD("DELETE", OperationScope.OBJECT, "uploadId", Action.ABORT_MULTIPART_UPLOAD),
    LIST_PARTS("GET", OperationScope.OBJECT, "uploadId", Action.LIST_MULTIPART_UPLOAD_PARTS),

    ONEFOLD_OFFER("POST", OperationScope.OBJECT, PushProtocol.OFFER, Action.PUT_OBJECT),
    ONEFOLD_RECIPE("PUT", OperationScope.OBJECT, PushProtocol.RECIPE, Action.PUT_OBJECT),
    ONEFOLD_MARKER("PUT", OperationScope.OBJECT, PushProtocol.MARKER, Action.DELETE_OBJECT),
    ONEFOLD_OUTLINE("GET", OperationScope.OBJECT, PushProtocol.OUTLINE, Action.GET_OBJECT),
    ONEFOLD_INVENTORY("GET", OperationScope.BUCKET, PushProtocol.INVENTORY, Action.LIST_BUCKET_VERSIONS);

    /** An HTTP method, or {@code COPY} for a PUT that names a source. */
    final String verb;

    final OperationScope scope;
    final String subresource;
    private final @Nullable Action action;
    private final String awsName = Arrays.stream(name().split("_", -1))
            .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
            .collect(Collectors.joining());

    Operation(String verb, OperationScope scope, String subresource, @Nullable Action action) {
        this.verb = verb;
        this.scope = scope;
        this.subresource = subresource;
        this.action = action;
    }

    /** As AWS's reference writes it: {@code PutObject}. */
    public String awsName() {
        return awsName;
    }

    /** Null if the request's head does not say who sent it. */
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

    /** Whether a policy may ask about what only the body says. */
    public boolean isDecidedByItsBody() {
        return this == DELETE_OBJECTS
                || this == PUT_OBJECT_TAGGING
                || this == PUT_OBJECT_RETENTION
                || this == PUT_OBJECT_LEGAL_HOLD;
    }
}
