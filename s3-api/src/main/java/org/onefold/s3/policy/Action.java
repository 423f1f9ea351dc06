package org.onefold.s3.policy;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.model.AclPermission;
import org.onefold.s3.model.KeyGrant;

/**
 * The actions that a policy can allow or deny, each with the ACL permission and the minimum key grant that allow it.
 */
public enum Action {
    LIST_ALL_MY_BUCKETS(ResourceType.SERVICE),
    CREATE_BUCKET(ResourceType.SERVICE),

    LIST_BUCKET(ResourceType.BUCKET, AclPermission.READ, KeyGrant.READ),
    LIST_BUCKET_VERSIONS(ResourceType.BUCKET, AclPermission.READ, KeyGrant.READ),
    LIST_BUCKET_MULTIPART_UPLOADS(ResourceType.BUCKET, AclPermission.READ, KeyGrant.READ),
    GET_BUCKET_LOCATION(ResourceType.BUCKET, null, KeyGrant.READ),
    GET_BUCKET_VERSIONING(ResourceType.BUCKET, null, KeyGrant.READ),
    GET_BUCKET_OBJECT_LOCK_CONFIGURATION(ResourceType.BUCKET, null, KeyGrant.READ),
    GET_BUCKET_ACL(ResourceType.BUCKET, AclPermission.READ_ACP, null),
    PUT_BUCKET_ACL(ResourceType.BUCKET, AclPermission.WRITE_ACP, null),
    DELETE_BUCKET(ResourceType.BUCKET),
    PUT_BUCKET_VERSIONING(ResourceType.BUCKET),
    PUT_BUCKET_OBJECT_LOCK_CONFIGURATION(ResourceType.BUCKET),
    GET_BUCKET_POLICY(ResourceType.BUCKET),
    PUT_BUCKET_POLICY(ResourceType.BUCKET),
    DELETE_BUCKET_POLICY(ResourceType.BUCKET),
    GET_BUCKET_POLICY_STATUS(ResourceType.BUCKET),
    GET_BUCKET_OWNERSHIP_CONTROLS(ResourceType.BUCKET),
    PUT_BUCKET_OWNERSHIP_CONTROLS(ResourceType.BUCKET),
    GET_BUCKET_PUBLIC_ACCESS_BLOCK(ResourceType.BUCKET),
    PUT_BUCKET_PUBLIC_ACCESS_BLOCK(ResourceType.BUCKET),
    GET_BUCKET_TAGGING(ResourceType.BUCKET),
    PUT_BUCKET_TAGGING(ResourceType.BUCKET),
    GET_BUCKET_CORS(ResourceType.BUCKET),
    PUT_BUCKET_CORS(ResourceType.BUCKET),
    GET_LIFECYCLE_CONFIGURATION(ResourceType.BUCKET),
    PUT_LIFECYCLE_CONFIGURATION(ResourceType.BUCKET),
    GET_ENCRYPTION_CONFIGURATION(ResourceType.BUCKET),
    PUT_ENCRYPTION_CONFIGURATION(ResourceType.BUCKET),

    PUT_OBJECT(ResourceType.KEY, AclPermission.WRITE, KeyGrant.WRITE_NO_DELETE),
    /** Gives a new version the ID and timestamp that it has in another store. */
    REPLICATE_OBJECT(ResourceType.KEY, null, KeyGrant.WRITE_NO_DELETE),
    DELETE_OBJECT(ResourceType.KEY, AclPermission.WRITE, KeyGrant.WRITE),
    DELETE_OBJECT_VERSION(ResourceType.KEY, null, KeyGrant.WRITE),
    BYPASS_GOVERNANCE_RETENTION(ResourceType.KEY),
    LIST_MULTIPART_UPLOAD_PARTS(ResourceType.UPLOAD, null, KeyGrant.READ),
    ABORT_MULTIPART_UPLOAD(ResourceType.UPLOAD, null, KeyGrant.WRITE),

    GET_OBJECT(ResourceType.VERSION, AclPermission.READ, KeyGrant.READ),
    GET_OBJECT_VERSION(ResourceType.VERSION, AclPermission.READ, KeyGrant.READ),
    GET_OBJECT_ATTRIBUTES(ResourceType.VERSION, AclPermission.READ, KeyGrant.READ),
    GET_OBJECT_VERSION_ATTRIBUTES(ResourceType.VERSION, AclPermission.READ, KeyGrant.READ),
    GET_OBJECT_ACL(ResourceType.VERSION, AclPermission.READ_ACP, KeyGrant.READ),
    GET_OBJECT_VERSION_ACL(ResourceType.VERSION, AclPermission.READ_ACP, KeyGrant.READ),
    PUT_OBJECT_ACL(ResourceType.VERSION, AclPermission.WRITE_ACP, KeyGrant.WRITE),
    PUT_OBJECT_VERSION_ACL(ResourceType.VERSION, AclPermission.WRITE_ACP, KeyGrant.WRITE),
    GET_OBJECT_TAGGING(ResourceType.VERSION, null, KeyGrant.READ),
    GET_OBJECT_VERSION_TAGGING(ResourceType.VERSION, null, KeyGrant.READ),
    // A tag can make a lifecycle rule apply, so changing tags needs the same grant as deleting.
    PUT_OBJECT_TAGGING(ResourceType.VERSION, null, KeyGrant.WRITE),
    PUT_OBJECT_VERSION_TAGGING(ResourceType.VERSION, null, KeyGrant.WRITE),
    DELETE_OBJECT_TAGGING(ResourceType.VERSION, null, KeyGrant.WRITE),
    DELETE_OBJECT_VERSION_TAGGING(ResourceType.VERSION, null, KeyGrant.WRITE),
    GET_OBJECT_RETENTION(ResourceType.VERSION, null, KeyGrant.READ),
    PUT_OBJECT_RETENTION(ResourceType.VERSION, null, KeyGrant.WRITE_NO_DELETE),
    GET_OBJECT_LEGAL_HOLD(ResourceType.VERSION, null, KeyGrant.READ),
    PUT_OBJECT_LEGAL_HOLD(ResourceType.VERSION);

    private final ResourceType resourceType;
    private final @Nullable AclPermission permission;
    private final @Nullable KeyGrant grant;

    Action(ResourceType resourceType) {
        this(resourceType, null, null);
    }

    Action(ResourceType resourceType, @Nullable AclPermission permission, @Nullable KeyGrant grant) {
        this.resourceType = resourceType;
        this.permission = permission;
        this.grant = grant;
    }

    public ResourceType resourceType() {
        return resourceType;
    }

    /**
     * The permission is looked up in the object's ACL for an action on a version, and otherwise in the bucket's ACL.
     */
    public @Nullable AclPermission permission() {
        return permission;
    }

    public @Nullable KeyGrant grant() {
        return grant;
    }

    /** The action that replaces this one when a request names a version ID. */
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

    /** The inverse of {@link #ofVersion}. Returns this action if it is not specific to versions. */
    public Action withoutVersion() {
        return Arrays.stream(values())
                .filter(other -> other != this && other.ofVersion() == this)
                .findAny()
                .orElse(this);
    }

    /** The name used in policies, such as {@code s3:GetObject}. */
    public String awsName() {
        return Arrays.stream(name().split("_", -1))
                .map(word -> word.equals("CORS")
                        ? word
                        : word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining("", "s3:", ""));
    }

    /** The type of resource that an action applies to. */
    public enum ResourceType {
        SERVICE,
        BUCKET,
        /** An object key, whether or not an object exists under it. */
        KEY,
        UPLOAD,
        /** A version that exists. */
        VERSION
    }
}
