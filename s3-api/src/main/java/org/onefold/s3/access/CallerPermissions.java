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

/** What one sender may do in one bucket. It reads nothing more, so a transaction may ask it. */
record CallerPermissions(RequestConditionValues request, Bucket bucket, Policy policy) {
    /** So that no policy locks a bucket's owner out for good. */
    private static final Set<Action> NEVER_DENIED_TO_THE_OWNER =
            Set.of(Action.GET_BUCKET_POLICY, Action.PUT_BUCKET_POLICY, Action.DELETE_BUCKET_POLICY);

    private static final Set<Action> READING = Set.of(
            Action.LIST_BUCKET,
            Action.LIST_BUCKET_VERSIONS,
            Action.GET_OBJECT,
            Action.GET_OBJECT_VERSION,
            Action.GET_OBJECT_TAGGING,
            Action.GET_OBJECT_VERSION_TAGGING);

    /** Looks up the bucket, and refuses the request if {@code expectedOwnerHeader} names another owner. */
    static CallerPermissions in(S3Store store, RequestConditionValues facts, String name, String expectedOwnerHeader) {
        Bucket bucket = store.buckets().require(name);
        String expected = facts.request().header(expectedOwnerHeader);
        if (expected != null && !expected.equals(bucket.owner())) {
            throw S3Error.ACCESS_DENIED.because("Access Denied: the bucket's owner is not the one that was expected.");
        }
        return new CallerPermissions(
                facts,
                bucket,
                store.documents()
                        .meaning(bucket, BucketDocument.POLICY, Policy.class, text -> Policy.parse(text, bucket.name()))
                        .orElse(Policy.NONE));
    }

    /** The one decision. */
    boolean allow(AccessRequest question) {
        if (question.action() == Action.DELETE_OBJECT_VERSION && isUnversioned() && !allow(question.withoutVersion())) {
            return false;
        }
        return allowSender(question) || allowAdministrator(question);
    }

    /** On the admin port a key acts for the bucket's owner. Its own grant and the policy's denials still bind it. */
    private boolean allowAdministrator(AccessRequest question) {
        return request.administrator() && grant() == null && !isDenied(question);
    }

    /** Whether the policy denies it to the sender, or to the owner for whom an admin key acts. */
    boolean isDenied(AccessRequest question) {
        return effect(question) == Policy.Effect.DENY
                || (request.administrator()
                        && grant() == null
                        && effect(question, bucket.owner()) == Policy.Effect.DENY);
    }

    private boolean allowSender(AccessRequest question) {
        Action action = question.action();
        Policy.Effect effect = effect(question);
        KeyGrant grant = grant();
        boolean ownUpload = action.subject() == Action.Subject.UPLOAD && is(question.initiator());
        if (effect == Policy.Effect.DENY) {
            return grant == null && is(bucket.owner()) && NEVER_DENIED_TO_THE_OWNER.contains(action);
        } else if (grant != null) {
            return grant.includes(ownUpload ? KeyGrant.WRITE_NO_DELETE : action.grant())
                    || grant.includes(action.grant());
        }
        return ownUpload
                || (effect == Policy.Effect.ALLOW && policyCounts())
                || ownershipOrAclAllows(action, question.object());
    }

    /** Whether the action can be allowed at all. It spares reading a body that is needed for the decision. */
    boolean mightAllow(Action action) {
        KeyGrant grant = grant();
        return grant != null
                ? grant.includes(action.grant())
                : ownershipOrAclAllows(action, null)
                        || (policy.mightAllow(request.caller().name(), action) && policyCounts());
    }

    void require(AccessRequest question) {
        if (!allow(question)) {
            throw denied(question.action());
        }
    }

    /**
     * For the ACL or the tags of an object that the sender is uploading. Besides the action itself, {@code WRITE} in
     * the bucket's ACL covers both, as at AWS, and every grant that allows the upload covers its tags.
     */
    void requireForNewObject(AccessRequest question) {
        boolean covered = grant() == null
                ? ownershipOrAclAllows(Action.PUT_OBJECT, null)
                : question.action() == Action.PUT_OBJECT_TAGGING;
        if (covered) {
            requireNotDenied(question);
        } else {
            require(question);
        }
    }

    /** Equal for two requests of one key in one state of the bucket only if they may list and read the same objects. */
    List<String> readConditions() {
        String sender = request.caller().name();
        return policy.conditionResults(
                sender, READING, request.of(AccessRequest.of(Action.GET_OBJECT, null, null, Map.of()), sender, bucket));
    }

    /** For what comes with an action that is allowed, and needs no permission of its own. */
    void requireNotDenied(AccessRequest question) {
        if (isDenied(question)) {
            throw denied(question.action());
        }
    }

    static S3Exception denied(Action action) {
        return S3Error.ACCESS_DENIED.because("Access Denied: this sender may not do " + action.awsName() + " here.");
    }

    @Nullable
    KeyGrant grant() {
        return request.caller().grantIn(bucket.name());
    }

    private Policy.Effect effect(AccessRequest question) {
        return effect(question, request.caller().name());
    }

    private Policy.Effect effect(AccessRequest question, @Nullable String sender) {
        // Without versioning, the version "null" is only another name for the object.
        if (question.versionId() != null
                && isUnversioned()
                && effect(question.withoutVersion(), sender) == Policy.Effect.DENY) {
            return Policy.Effect.DENY;
        }
        String resource =
                bucket.name() + (question.action().subject() == Action.Subject.BUCKET ? "" : "/" + question.key());
        return policy.evaluate(sender, question.action(), resource, request.of(question, sender, bucket));
    }

    private boolean isUnversioned() {
        return bucket.versioningConfiguration().versioning() == Versioning.OFF;
    }

    private boolean policyCounts() {
        return !bucket.accessSettings().blocking().restrictPublicBuckets() || !policy.isPublic() || is(bucket.owner());
    }

    private boolean ownershipOrAclAllows(Action action, @Nullable StoredObject object) {
        AclPermission permission = action.permission();
        if (permission == null) {
            return is(bucket.owner());
        }
        BucketAccessSettings accessSettings = bucket.accessSettings();
        Acl acl = action.subject() != Action.Subject.VERSION
                ? accessSettings.acl()
                : object == null
                        ? Acl.privateTo(bucket.owner())
                        : accessSettings.ofObject(object.attributes().acl());
        return is(acl.owner())
                || acl.grants(
                        request.caller().name(),
                        permission,
                        accessSettings.blocking().ignorePublicAcls());
    }

    private boolean is(@Nullable String owner) {
        return owner != null && owner.equals(request.caller().name());
    }
}
