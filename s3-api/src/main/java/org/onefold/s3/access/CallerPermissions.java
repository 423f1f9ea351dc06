package org.onefold.s3.access;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.AclPermission;
import org.onefold.s3.model.KeyGrant;
import org.onefold.s3.model.Versioning;
import org.onefold.s3.policy.Action;
import org.onefold.s3.policy.Policy;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.BucketAccessSettings;
import org.onefold.s3.store.BucketDocument;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.StoredObject;

/**
 * Evaluates one caller's permissions in one bucket, from its key's grant, the bucket policy and the ACLs. It does not
 * read the store after construction, so it can be used inside a transaction.
 */
record CallerPermissions(RequestConditionValues requestValues, Bucket bucket, Policy policy) {
    /** A policy cannot deny these to the bucket's owner, who could otherwise be locked out permanently. */
    private static final Set<Action> NEVER_DENIED_TO_THE_OWNER =
            Set.of(Action.GET_BUCKET_POLICY, Action.PUT_BUCKET_POLICY, Action.DELETE_BUCKET_POLICY);

    private static final Set<Action> READ_ACTIONS = Set.of(
            Action.LIST_BUCKET,
            Action.LIST_BUCKET_VERSIONS,
            Action.GET_OBJECT,
            Action.GET_OBJECT_VERSION,
            Action.GET_OBJECT_TAGGING,
            Action.GET_OBJECT_VERSION_TAGGING);

    /** Looks up the bucket and its policy. Rejects the request if {@code expectedOwnerHeader} names another owner. */
    static CallerPermissions forBucket(
            S3Store store, RequestConditionValues requestValues, String name, String expectedOwnerHeader) {
        Bucket bucket = store.buckets().require(name);
        String expected = requestValues.request().header(expectedOwnerHeader);
        if (expected != null && !expected.equals(bucket.owner())) {
            throw S3Error.ACCESS_DENIED.because(
                    "Access Denied: the bucket's owner does not match the expected bucket owner header.");
        }
        return new CallerPermissions(
                requestValues,
                bucket,
                store.documents()
                        .parsed(bucket, BucketDocument.POLICY, Policy.class, text -> Policy.parse(text, bucket.name()))
                        .orElse(Policy.NONE));
    }

    /** Returns whether the caller may perform the action. This is the central authorization decision. */
    boolean allows(AccessRequest accessRequest) {
        if (accessRequest.action() == Action.DELETE_OBJECT_VERSION
                && isUnversioned()
                && !allows(accessRequest.withoutVersion())) {
            return false;
        }
        return allowsCaller(accessRequest) || allowsAdministrator(accessRequest);
    }

    /**
     * On the admin port, a key acts for the bucket's owner. The key's own grant and the policy's denials still apply.
     */
    private boolean allowsAdministrator(AccessRequest accessRequest) {
        return requestValues.administrator() && grant() == null && !isDenied(accessRequest);
    }

    /** Whether the policy explicitly denies the action to the caller, or to the owner for whom an admin key acts. */
    boolean isDenied(AccessRequest accessRequest) {
        return effect(accessRequest) == Policy.Effect.DENY
                || (requestValues.administrator()
                        && grant() == null
                        && effect(accessRequest, bucket.owner()) == Policy.Effect.DENY);
    }

    private boolean allowsCaller(AccessRequest accessRequest) {
        Action action = accessRequest.action();
        Policy.Effect effect = effect(accessRequest);
        KeyGrant grant = grant();
        boolean ownUpload = action.resourceType() == Action.ResourceType.UPLOAD && callerIs(accessRequest.initiator());
        if (effect == Policy.Effect.DENY) {
            return grant == null && callerIs(bucket.owner()) && NEVER_DENIED_TO_THE_OWNER.contains(action);
        } else if (grant != null) {
            return grant.includes(ownUpload ? KeyGrant.WRITE_NO_DELETE : action.grant())
                    || grant.includes(action.grant());
        }
        return ownUpload
                || (effect == Policy.Effect.ALLOW && policyAllowsApply())
                || ownershipOrAclAllows(action, accessRequest.object());
    }

    /**
     * Whether the caller could be allowed the action on any resource. When the decision depends on the request body,
     * this check avoids reading the body of a request that is certain to be denied.
     */
    boolean mightAllow(Action action) {
        KeyGrant grant = grant();
        return grant != null
                ? grant.includes(action.grant())
                : ownershipOrAclAllows(action, null)
                        || (policy.mightAllow(requestValues.caller().name(), action) && policyAllowsApply());
    }

    void require(AccessRequest accessRequest) {
        if (!allows(accessRequest)) {
            throw denied(accessRequest.action());
        }
    }

    /**
     * Requires permission to set the ACL or tags of an object that the caller is uploading. Besides permission for the
     * action itself, {@code WRITE} in the bucket's ACL allows both, as at AWS, and any key grant that allows the upload
     * also allows its tags.
     */
    void requireForNewObject(AccessRequest accessRequest) {
        boolean covered = grant() == null
                ? ownershipOrAclAllows(Action.PUT_OBJECT, null)
                : accessRequest.action() == Action.PUT_OBJECT_TAGGING;
        if (covered) {
            requireNotDenied(accessRequest);
        } else {
            require(accessRequest);
        }
    }

    /**
     * Returns the results of the policy conditions that affect reading. If two requests have the same access key, the
     * same bucket state and equal results, they may list and read the same objects.
     */
    List<String> readConditions() {
        String callerName = requestValues.caller().name();
        return policy.conditionResults(
                callerName,
                READ_ACTIONS,
                requestValues.forAccessRequest(
                        AccessRequest.of(Action.GET_OBJECT, null, null, Map.of()), callerName, bucket));
    }

    /** Throws only on an explicit denial. Use it for an action that is implied by another, already allowed action. */
    void requireNotDenied(AccessRequest accessRequest) {
        if (isDenied(accessRequest)) {
            throw denied(accessRequest.action());
        }
    }

    static S3Exception denied(Action action) {
        return S3Error.ACCESS_DENIED.because(
                "Access Denied: the caller does not have permission for " + action.awsName() + " on this resource.");
    }

    @Nullable
    KeyGrant grant() {
        return requestValues.caller().grantIn(bucket.name());
    }

    private Policy.Effect effect(AccessRequest accessRequest) {
        return effect(accessRequest, requestValues.caller().name());
    }

    private Policy.Effect effect(AccessRequest accessRequest, @Nullable String callerName) {
        // Without versioning, version "null" is the object itself, so a denial for the object also applies.
        if (accessRequest.versionId() != null
                && isUnversioned()
                && effect(accessRequest.withoutVersion(), callerName) == Policy.Effect.DENY) {
            return Policy.Effect.DENY;
        }
        String resource = bucket.name()
                + (accessRequest.action().resourceType() == Action.ResourceType.BUCKET
                        ? ""
                        : "/" + accessRequest.key());
        return policy.evaluate(
                callerName,
                accessRequest.action(),
                resource,
                requestValues.forAccessRequest(accessRequest, callerName, bucket));
    }

    private boolean isUnversioned() {
        return bucket.versioningConfiguration().versioning() == Versioning.OFF;
    }

    private boolean policyAllowsApply() {
        return !bucket.accessSettings().effectiveBlock().restrictPublicBuckets()
                || !policy.isPublic()
                || callerIs(bucket.owner());
    }

    private boolean ownershipOrAclAllows(Action action, @Nullable StoredObject object) {
        AclPermission permission = action.permission();
        if (permission == null) {
            return callerIs(bucket.owner());
        }
        BucketAccessSettings accessSettings = bucket.accessSettings();
        Acl acl = action.resourceType() != Action.ResourceType.VERSION
                ? accessSettings.acl()
                : object == null
                        ? Acl.privateTo(bucket.owner())
                        : accessSettings.effectiveObjectAcl(object.attributes().acl());
        return callerIs(acl.owner())
                || acl.grants(
                        requestValues.caller().name(),
                        permission,
                        accessSettings.effectiveBlock().ignorePublicAcls());
    }

    private boolean callerIs(@Nullable String owner) {
        return owner != null && owner.equals(requestValues.caller().name());
    }
}
