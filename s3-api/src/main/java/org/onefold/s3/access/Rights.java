package org.onefold.s3.access;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.Grant;
import org.onefold.s3.model.Permission;
import org.onefold.s3.policy.Action;
import org.onefold.s3.policy.Policy;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.Sharing;
import org.onefold.s3.store.StoredObject;

/** What one sender may do in one bucket. It reads nothing more, so a transaction may ask it. */
record Rights(RequestFacts request, Bucket bucket, Policy policy) {
    /** So that no policy locks a bucket's owner out for good. */
    private static final Set<Action> NEVER_DENIED_TO_THE_OWNER =
            Set.of(Action.GET_BUCKET_POLICY, Action.PUT_BUCKET_POLICY, Action.DELETE_BUCKET_POLICY);

    /** The one decision. */
    boolean allow(Question question) {
        Action action = question.action();
        Policy.Effect effect = effect(question);
        Grant grant = grant();
        boolean ownUpload = action.subject() == Action.Subject.UPLOAD && is(question.initiator());
        if (effect == Policy.Effect.DENY) {
            return grant == null && is(bucket.owner()) && NEVER_DENIED_TO_THE_OWNER.contains(action);
        } else if (grant != null) {
            return grant.includes(ownUpload ? Grant.WRITE_NO_DELETE : action.grant()) || grant.includes(action.grant());
        }
        return ownUpload
                || (effect == Policy.Effect.ALLOW && policyCounts())
                || ownershipOrAclAllows(action, question.object());
    }

    /** Whether the action can be allowed at all. It spares reading a body that is needed for the decision. */
    boolean mightAllow(Action action) {
        Grant grant = grant();
        return grant != null
                ? grant.includes(action.grant())
                : ownershipOrAclAllows(action, null)
                        || (policy.mightAllow(request.caller().name(), action) && policyCounts());
    }

    void require(Question question) {
        if (!allow(question)) {
            throw denied(question.action());
        }
    }

    /** For what comes with an action that is allowed, and needs no leave of its own. */
    void requireNotDenied(Question question) {
        if (effect(question) == Policy.Effect.DENY) {
            throw denied(question.action());
        }
    }

    static S3Exception denied(Action action) {
        return S3Error.ACCESS_DENIED.because("Access Denied: this sender may not do " + action.awsName() + " here.");
    }

    @Nullable
    Grant grant() {
        return request.caller().grantIn(bucket.name());
    }

    private Policy.Effect effect(Question question) {
        String resource =
                bucket.name() + (question.action().subject() == Action.Subject.BUCKET ? "" : "/" + question.key());
        return policy.evaluate(
                request.caller().name(), question.action(), resource, key -> request.values(key, question));
    }

    private boolean policyCounts() {
        return !bucket.sharing().blocking().restrictPublicBuckets() || !policy.isPublic() || is(bucket.owner());
    }

    private boolean ownershipOrAclAllows(Action action, @Nullable StoredObject object) {
        Permission permission = action.permission();
        if (permission == null) {
            return is(bucket.owner());
        }
        Sharing sharing = bucket.sharing();
        Acl acl = action.subject() != Action.Subject.VERSION
                ? sharing.acl()
                : object == null
                        ? Acl.privateTo(bucket.owner())
                        : sharing.ofObject(object.attributes().acl());
        return is(acl.owner())
                || acl.grants(
                        request.caller().name(), permission, sharing.blocking().ignorePublicAcls());
    }

    private boolean is(@Nullable String owner) {
        return owner != null && owner.equals(request.caller().name());
    }
}
