package org.onefold.s3.policy;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.model.AclPermission;
import org.onefold.s3.model.KeyGrant;

/** What can be allowed or denied, with the permission of an ACL and the least grant that allow it. */
public enum Action {
    LIST_ALL_MY_BUCKETS(Subject.SERVICE),
    CREATE_BUCKET(Subject.SERVICE),

    LIST_BUCKET(Subject.BUCKET, AclPermission.READ, KeyGrant.READ),
    LIST_BUCKET_VERSIONS(Subject.BUCKET, AclPermission.READ, KeyGrant.READ),
    LIST_BUCKET_MULTIPART_UPLOADS(Subject.BUCKET, AclPermission.READ, KeyGrant.READ),
    GET_BUCKET_LOCATION(Subject.BUCKET, null, KeyGrant.READ),
    GET_BUCKET_VERSIONING(Subject.BUCKET, null, KeyGrant.READ),
    GET_BUCKET_OBJECT_LOCK_CONFIGURATION(Subject.BUCKET, null, KeyGrant.READ),
    GET_BUCKET_ACL(Subject.BUCKET, AclPermission.READ_ACP, null),
    PUT_BUCKET_ACL(Subject.BUCKET, AclPermission.WRITE_ACP, null),
    DELETE_BUCKET(Subject.BUCKET),
    PUT_BUCKET_VERSIONING(Subject.BUCKET),
    PUT_BUCKET_OBJECT_LOCK_CONFIGURATION(Subject.BUCKET),
    GET_BUCKET_POLICY(Subject.BUCKET),
    PUT_BUCKET_POLICY(Subject.BUCKET),
    DELETE_BUCKET_POLICY(Subject.BUCKET),
    GET_BUCKET_POLICY_STATUS(Subject.BUCKET),
    GET_BUCKET_OWNERSHIP_CONTROLS(Subject.BUCKET),
    PUT_BUCKET_OWNERSHIP_CONTROLS(Subject.BUCKET),
    GET_BUCKET_PUBLIC_ACCESS_BLOCK(Subject.BUCKET),
    PUT_BUCKET_PUBLIC_ACCESS_BLOCK(Subject.BUCKET),
    GET_BUCKET_TAGGING(Subject.BUCKET),
    PUT_BUCKET_TAGGING(Subject.BUCKET),
    GET_BUCKET_CORS(Subject.BUCKET),
    PUT_BUCKET_CORS(Subject.BUCKET),
    GET_LIFECYCLE_CONFIGURATION(Subject.BUCKET),
    PUT_LIFECYCLE_CONFIGURATION(Subject.BUCKET),
    GET_ENCRYPTION_CONFIGURATION(Subject.BUCKET),
    PUT_ENCRYPTION_CONFIGURATION(Subject.BUCKET),

    PUT_OBJECT(Subject.KEY, AclPermission.WRITE, KeyGrant.WRITE_NO_DELETE),
    /** To give a new version the ID and the time that it has in another store. */
    REPLICATE_OBJECT(Subject.KEY, null, KeyGrant.WRITE_NO_DELETE),
    DELETE_OBJECT(Subject.KEY, AclPermission.WRITE, KeyGrant.WRITE),
    DELETE_OBJECT_VERSION(Subject.KEY, null, KeyGrant.WRITE),
    BYPASS_GOVERNANCE_RETENTION(Subject.KEY),
    LIST_MULTIPART_UPLOAD_PARTS(Subject.UPLOAD, null, KeyGrant.READ),
    ABORT_MULTIPART_UPLOAD(Subject.UPLOAD, null, KeyGrant.WRITE),

    GET_OBJECT(Subject.VERSION, AclPermission.READ, KeyGrant.READ),
    GET_OBJECT_VERSION(Subject.VERSION, AclPermission.READ, KeyGrant.READ),
    GET_OBJECT_ATTRIBUTES(Subject.VERSION, AclPermission.READ, KeyGrant.READ),
    GET_OBJECT_VERSION_ATTRIBUTES(Subject.VERSION, AclPermission.READ, KeyGrant.READ),
    GET_OBJECT_ACL(Subject.VERSION, AclPermission.READ_ACP, KeyGrant.READ),
    GET_OBJECT_VERSION_ACL(Subject.VERSION, AclPermission.READ_ACP, KeyGrant.READ),
    PUT_OBJECT_ACL(Subject.VERSION, AclPermission.WRITE_ACP, KeyGrant.WRITE),
    PUT_OBJECT_VERSION_ACL(Subject.VERSION, AclPermission.WRITE_ACP, KeyGrant.WRITE),
    GET_OBJECT_TAGGING(Subject.VERSION, null, KeyGrant.READ),
    GET_OBJECT_VERSION_TAGGING(Subject.VERSION, null, KeyGrant.READ),
    // A tag can make a lifecycle rule apply, so changing one is as good as deleting.
    PUT_OBJECT_TAGGING(Subject.VERSION, null, KeyGrant.WRITE),
    PUT_OBJECT_VERSION_TAGGING(Subject.VERSION, null, KeyGrant.WRITE),
    DELETE_OBJECT_TAGGING(Subject.VERSION, null, KeyGrant.WRITE),
    DELETE_OBJECT_VERSION_TAGGING(Subject.VERSION, null, KeyGrant.WRITE),
    GET_OBJECT_RETENTION(Subject.VERSION, null, KeyGrant.READ),
    PUT_OBJECT_RETENTION(Subject.VERSION, null, KeyGrant.WRITE_NO_DELETE),
    GET_OBJECT_LEGAL_HOLD(Subject.VERSION, null, KeyGrant.READ),
    PUT_OBJECT_LEGAL_HOLD(Subject.VERSION);

    private final Subject subject;
    private final @Nullable AclPermission permission;
    private final @Nullable KeyGrant grant;

    Action(Subject subject) {
        this(subject, null, null);
    }

    Action(Subject subject, @Nullable AclPermission permission, @Nullable KeyGrant grant) {
        this.subject = subject;
        this.permission = permission;
        this.grant = grant;
    }

    public Subject subject() {
        return subject;
    }

    /** In the object's ACL if the subject is a version, and else in the bucket's. */
    public @Nullable AclPermission permission() {
        return permission;
    }

    public @Nullable KeyGrant grant() {
        return grant;
    }

    /** The action that takes this one's place when a request names a version. */
    public Action ofVersion() {
        return switch (this) {
            case GET_OBJECT -> GET_OBJECT_VERSION;
            case GET_OBJECT_ATTRIBUTES -> GET_OBJECT_VERSION_ATTRIBUTES;
            case DELETE_OBJECT -> DELETE_OBJECT_VERSION;
            case GET_OBJECT_ACL -> GET_OBJECT_VERSION_ACL;
            case PUT_OBJECT_ACL -> PUT_OBJECT_VERSION_ACL;
            case GET_OBJECT_TAGGING -> GET_OBJECT_VERSION_TAGGING;
            case PUT_OBJECT_TAGGING -> PUT_OBJECT_VERSION_TAGGING;
            case DELETE_OBJECT_TAGGING -> DELETE_OBJECT_VERSION_TAGGING;
            default -> this;
        };
    }

    /** The action that this one takes the place of when a request names a version; otherwise this one. */
    public Action withoutVersion() {
        return Arrays.stream(values())
                .filter(other -> other != this && other.ofVersion() == this)
                .findAny()
                .orElse(this);
    }

    /** As a policy names it: {@code s3:GetObject}. */
    public String awsName() {
        return Arrays.stream(name().split("_", -1))
                .map(word -> word.equals("CORS")
                        ? word
                        : word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining("", "s3:", ""));
    }

    /** What an action is done to. */
    public enum Subject {
        SERVICE,
        BUCKET,
        /** A key, whatever it holds. */
        KEY,
        UPLOAD,
        /** A version that exists. */
        VERSION
    }
}
