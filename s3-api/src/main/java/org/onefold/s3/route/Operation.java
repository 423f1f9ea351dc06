package org.onefold.s3.route;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The operations that are built, by the method, scope and query parameter that select each. */
public enum Operation {
    LIST_BUCKETS("GET", Scope.SERVICE, ""),
    CREATE_BUCKET("PUT", Scope.BUCKET, ""),
    HEAD_BUCKET("HEAD", Scope.BUCKET, ""),
    DELETE_BUCKET("DELETE", Scope.BUCKET, ""),
    GET_BUCKET_LOCATION("GET", Scope.BUCKET, "location"),
    LIST_OBJECTS("GET", Scope.BUCKET, ""),
    LIST_OBJECTS_V2("GET", Scope.BUCKET, "list-type"),
    LIST_OBJECT_VERSIONS("GET", Scope.BUCKET, "versions"),
    GET_BUCKET_VERSIONING("GET", Scope.BUCKET, "versioning"),
    PUT_BUCKET_VERSIONING("PUT", Scope.BUCKET, "versioning"),
    GET_OBJECT_LOCK_CONFIGURATION("GET", Scope.BUCKET, "object-lock"),
    PUT_OBJECT_LOCK_CONFIGURATION("PUT", Scope.BUCKET, "object-lock"),
    GET_OBJECT_RETENTION("GET", Scope.OBJECT, "retention"),
    PUT_OBJECT_RETENTION("PUT", Scope.OBJECT, "retention"),
    GET_OBJECT_LEGAL_HOLD("GET", Scope.OBJECT, "legal-hold"),
    PUT_OBJECT_LEGAL_HOLD("PUT", Scope.OBJECT, "legal-hold"),
    LIST_MULTIPART_UPLOADS("GET", Scope.BUCKET, "uploads"),
    DELETE_OBJECTS("POST", Scope.BUCKET, "delete"),
    PUT_OBJECT("PUT", Scope.OBJECT, ""),
    COPY_OBJECT("COPY", Scope.OBJECT, ""),
    GET_OBJECT("GET", Scope.OBJECT, ""),
    HEAD_OBJECT("HEAD", Scope.OBJECT, ""),
    DELETE_OBJECT("DELETE", Scope.OBJECT, ""),
    GET_OBJECT_TAGGING("GET", Scope.OBJECT, "tagging"),
    PUT_OBJECT_TAGGING("PUT", Scope.OBJECT, "tagging"),
    DELETE_OBJECT_TAGGING("DELETE", Scope.OBJECT, "tagging"),
    CREATE_MULTIPART_UPLOAD("POST", Scope.OBJECT, "uploads"),
    UPLOAD_PART("PUT", Scope.OBJECT, "uploadId"),
    UPLOAD_PART_COPY("COPY", Scope.OBJECT, "uploadId"),
    COMPLETE_MULTIPART_UPLOAD("POST", Scope.OBJECT, "uploadId"),
    ABORT_MULTIPART_UPLOAD("DELETE", Scope.OBJECT, "uploadId"),
    LIST_PARTS("GET", Scope.OBJECT, "uploadId");

    /** An HTTP method, or {@code COPY} for a PUT that names a source. */
    final String verb;

    final Scope scope;
    final String subresource;

    private final String awsName = Arrays.stream(name().split("_", -1))
            .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
            .collect(Collectors.joining());

    Operation(String verb, Scope scope, String subresource) {
        this.verb = verb;
        this.scope = scope;
        this.subresource = subresource;
    }

    /** As AWS's reference writes it: {@code PutObject}. */
    public String awsName() {
        return awsName;
    }
}
