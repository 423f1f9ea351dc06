package org.onefold.s3.access;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.model.DeletePreconditions;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.model.Versioning;
import org.onefold.s3.policy.Action;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.WriteDestination;

/** Checks the permissions that a write or delete needs for the existing version. Runs inside the transaction. */
record WritePermissions(CallerPermissions permissions, ObjectKey key) implements WriteDestination.Guard {
    @Override
    public void beforeComparing(Preconditions conditions, @Nullable Version current) {
        if (conditions.needReadPermission()) {
            requireReading(null, current, Map.of());
        }
    }

    @Override
    public void beforeMatchingReplica(Version existing) {
        if (!permissions.allows(AccessRequest.of(Action.LIST_BUCKET_VERSIONS, key, null, Map.of()))) {
            requireReading(existing.id(), existing, Map.of());
        }
    }

    @Override
    public void beforeReplacingByReplica(Version existing, Versioning versioning) {
        // With versioning suspended, any upload replaces the null version. With versioning enabled no upload does, so
        // replacing it requires permission to delete.
        if (versioning == Versioning.ENABLED) {
            permissions.require(AccessRequest.of(Action.DELETE_OBJECT, key, existing.id(), Map.of()));
        }
        if (versioning == Versioning.ENABLED || permissions.requestValues().operation() == Operation.ONEFOLD_MARKER) {
            beforeDestroying(existing, Map.of());
        }
    }

    /**
     * Checks a delete just before it is applied.
     *
     * @param id the version ID in the request, if any
     * @param found that version, or the latest if there is no ID; null if it does not exist
     */
    void beforeDeleting(@Nullable VersionId id, DeletePreconditions conditions, @Nullable Version found) {
        Map<String, String> headers = headersOf(conditions);
        if (conditions.needReadPermission()) {
            requireReading(id, found, headers);
        }
        if (found != null
                && (id != null || permissions.bucket().versioningConfiguration().versioning() != Versioning.ENABLED)) {
            beforeDestroying(found, headers);
        }
    }

    /** A delete's preconditions as a policy sees them, whether they were sent in a header or in the body. */
    static Map<String, String> headersOf(DeletePreconditions conditions) {
        String etag = conditions.etag();
        return etag == null ? Map.of() : Map.of(RequestConditionValues.IF_MATCH, etag);
    }

    /** As at AWS, denying either DeleteObject or DeleteObjectVersion protects an object that has no version ID. */
    private void beforeDestroying(Version version, Map<String, String> headers) {
        if (version.id().isNull() && !version.isDeleteMarker()) {
            permissions.requireNotDenied(AccessRequest.of(Action.DELETE_OBJECT, key, null, headers));
            permissions.requireNotDenied(AccessRequest.of(Action.DELETE_OBJECT, key, VersionId.NULL, headers));
        }
    }

    /** The result of a precondition reveals information about the object, so it requires permission to read. */
    private void requireReading(@Nullable VersionId id, @Nullable Version found, Map<String, String> headers) {
        permissions.require(AccessRequest.of(Action.GET_OBJECT, key, id, headers)
                .withObject(found == null ? null : found.stored()));
    }
}
