package org.onefold.s3.access;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.policy.Action;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.StoredObject;

/**
 * One action to be authorized, with the resource that it applies to.
 *
 * @param key null for an action on the bucket
 * @param versionId the version ID as given in the request
 * @param object the stored object, for an action on a version; null if there is none
 * @param initiator the owner who created the multipart upload, for an action on an upload
 * @param settings the values that the request would set, in the form of headers
 */
record AccessRequest(
        Action action,
        @Nullable ObjectKey key,
        @Nullable VersionId versionId,
        @Nullable StoredObject object,
        @Nullable String initiator,
        Map<String, String> settings) {
    static AccessRequest of(
            Action action, @Nullable ObjectKey key, @Nullable VersionId versionId, Map<String, String> settings) {
        return new AccessRequest(versionId == null ? action : action.ofVersion(), key, versionId, null, null, settings);
    }

    AccessRequest withObject(@Nullable StoredObject found) {
        return new AccessRequest(action, key, versionId, found, initiator, settings);
    }

    /** The settings given at CreateMultipartUpload also apply when later requests for that upload are authorized. */
    AccessRequest withUpload(PendingUpload upload) {
        return new AccessRequest(action, key, versionId, object, upload.initiator(), upload.settings());
    }

    AccessRequest withAction(Action other) {
        return new AccessRequest(
                versionId == null ? other : other.ofVersion(), key, versionId, object, initiator, settings);
    }

    AccessRequest withoutVersion() {
        return new AccessRequest(action.withoutVersion(), key, null, object, initiator, settings);
    }
}
