package org.onefold.s3.access;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.ClientConnection;
import org.onefold.s3.http.CopySource;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.DeletePreconditions;
import org.onefold.s3.model.KeyGrant;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.UploadId;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.policy.Action;
import org.onefold.s3.policy.Policy;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.DeleteRequest;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.StoredObject;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionSelector;
import org.onefold.s3.store.WriteDestination;

/**
 * Authorizes one request. {@link #authorize} runs before the operation begins. The operation can then reach a version
 * only through the selectors and destinations that this class returns, which check the permissions again for the
 * version that is actually used.
 */
public final class RequestAuthorizer {
    static final String EXPECTED_OWNER_HEADER = "x-amz-expected-bucket-owner";
    static final String SOURCE_EXPECTED_OWNER_HEADER = "x-amz-source-expected-bucket-owner";

    private final S3Store store;
    private final S3Request request;
    private final Operation operation;
    private final RequestConditionValues requestValues;
    private final Map<String, String> settings;
    private @Nullable CallerPermissions permissions;

    private RequestAuthorizer(S3Store store, RequestConditionValues requestValues) {
        this.store = store;
        this.request = requestValues.request();
        this.operation = requestValues.operation();
        this.requestValues = requestValues;
        this.settings = RequestedPolicyValues.of(operation, request);
    }

    /** Throws if the request is not allowed, and otherwise returns its authorizer. Does not read the body. */
    public static RequestAuthorizer authorize(
            S3Store store, Operation operation, S3Request request, Caller caller, ClientConnection connection) {
        Instant now = store.clock().instant();
        return authorize(store, new RequestConditionValues(operation, request, caller, connection, now, null, false));
    }

    /** Like {@link #authorize}, for the S3 request that is equivalent to a request on the admin port. */
    public static RequestAuthorizer authorizeAdministrator(
            S3Store store, Operation operation, S3Request request, AccessKey key, ClientConnection connection) {
        Instant now = store.clock().instant();
        return authorize(
                store,
                new RequestConditionValues(
                        operation, request, Caller.ofAdministrator(key, now), connection, now, null, true));
    }

    private static RequestAuthorizer authorize(S3Store store, RequestConditionValues requestValues) {
        if (requestValues.operation().isCopy() && requestValues.caller().key() == null) {
            throw S3Error.ACCESS_DENIED.because("Access Denied: a copy must be signed.");
        }
        var authorizer = new RequestAuthorizer(store, PlusSignResolver.resolve(store, requestValues));
        Action action = requestValues.operation().action();
        if (action != null) {
            authorizer.authorize(action);
        }
        return authorizer;
    }

    private void authorize(Action action) {
        if (operation.isDecidedByItsBody()) {
            if (!permissions().mightAllow(action) && !permissions().mightAllow(action.ofVersion())) {
                throw CallerPermissions.denied(action);
            }
            return;
        }
        switch (action.resourceType()) {
            case SERVICE -> authorizeService(action);
            case BUCKET -> permissions().require(AccessRequest.of(action, null, null, settings));
            case KEY, UPLOAD -> authorizeKey(accessRequest(action, settings));
            case VERSION -> authorizeVersion(permissions(), accessRequest(action, settings));
        }
        if (operation.isCopy()) {
            copySource(false);
        }
    }

    private void authorizeService(Action action) {
        if (requestValues.caller().key() == null || grantInTarget() == KeyGrant.READ) {
            throw CallerPermissions.denied(action);
        }
    }

    /**
     * Requires permission for a setting sent with CreateBucket. The new owner may make any setting, unless its key has
     * a grant for that bucket name, which limits it.
     */
    public void requireForNewBucket(Action action) {
        if (grantInTarget() != null) {
            throw CallerPermissions.denied(action);
        }
    }

    private @Nullable KeyGrant grantInTarget() {
        String bucket = request.target().bucket();
        return BucketName.isValid(bucket) ? requestValues.caller().grantIn(new BucketName(bucket)) : null;
    }

    private void authorizeKey(AccessRequest accessRequest) {
        UploadId id = UploadId.parse(request.query().text("uploadId"));
        permissions()
                .require(
                        id == null
                                ? accessRequest
                                : store.uploads()
                                        .find(address(), id)
                                        .map(accessRequest::withUpload)
                                        .orElse(accessRequest));
        if (id == null && accessRequest.action() == Action.PUT_OBJECT) {
            if (settings.containsKey(RequestedPolicyValues.LOCK_MODE)) {
                permissions().require(accessRequest.withAction(Action.PUT_OBJECT_RETENTION));
            }
            if ("ON".equals(settings.get(RequestedPolicyValues.LEGAL_HOLD))) {
                permissions().require(accessRequest.withAction(Action.PUT_OBJECT_LEGAL_HOLD));
            }
            requireTagging(accessRequest);
            if (RequestedPolicyValues.grantsToOthers(settings, bucket().owner())) {
                permissions().requireForNewObject(accessRequest.withAction(Action.PUT_OBJECT_ACL));
            } else if (RequestedPolicyValues.setsAcl(settings)) {
                permissions().requireNotDenied(accessRequest.withAction(Action.PUT_OBJECT_ACL));
            }
        }
    }

    private void requireTagging(AccessRequest upload) {
        if (!upload.settings().getOrDefault(RequestedPolicyValues.TAGGING, "").isEmpty()) {
            permissions().requireForNewObject(upload.withAction(Action.PUT_OBJECT_TAGGING));
        }
    }

    /** A missing key is reported as missing only to a caller who may list it. Other callers get AccessDenied. */
    private void authorizeVersion(CallerPermissions bucketPermissions, AccessRequest accessRequest) {
        var address = new ObjectAddress(bucketPermissions.bucket(), requireNonNull(accessRequest.key()));
        StoredObject object = store.reads()
                .find(address, accessRequest.versionId())
                .map(Version::stored)
                .orElse(null);
        if (object != null) {
            bucketPermissions.require(accessRequest.withObject(object));
        } else if (bucketPermissions.allows(AccessRequest.of(Action.LIST_BUCKET, address.key(), null, Map.of()))) {
            bucketPermissions.requireNotDenied(accessRequest);
        } else {
            throw CallerPermissions.denied(accessRequest.action());
        }
    }

    /** The request as it was authorized. It may differ from the received request in how a {@code +} is interpreted. */
    public S3Request request() {
        return request;
    }

    /** The values that the request sets, as a bucket policy sees them. */
    public SortedMap<String, String> settings() {
        return new TreeMap<>(settings);
    }

    /**
     * The bucket for which the request was authorized, even if it has since been replaced by another of the same name.
     */
    public Bucket bucket() {
        return permissions().bucket();
    }

    public ObjectAddress address() {
        return new ObjectAddress(bucket(), new ObjectKey(request.target().key()));
    }

    public Policy policy() {
        return permissions().policy();
    }

    /** Selects the version that the request addresses. */
    public VersionSelector selector() {
        return selector(settings);
    }

    /** Like {@link #selector()}, for a request whose settings are in its body. */
    public VersionSelector selector(Map<String, String> fromBody) {
        AccessRequest accessRequest = accessRequest(requireNonNull(operation.action()), fromBody);
        CallerPermissions bucketPermissions = permissions();
        if (operation.isDecidedByItsBody()) {
            authorizeVersion(bucketPermissions, accessRequest);
        }
        return new VersionSelector(address(), accessRequest.versionId(), version -> {
            bucketPermissions.require(accessRequest.withObject(version.object()));
            if (operation == Operation.GET_OBJECT_ATTRIBUTES) {
                bucketPermissions.requireNotDenied(
                        accessRequest.withAction(Action.GET_OBJECT_ATTRIBUTES).withObject(version.object()));
            }
        });
    }

    /** Selects the source version of a copy. With {@code withTags}, copying its tags must be allowed too. */
    public VersionSelector copySource(boolean withTags) {
        CopySource source = requireNonNull(requestValues.copySource());
        CallerPermissions bucketPermissions = CallerPermissions.forBucket(
                store, requestValues, source.target().bucket(), SOURCE_EXPECTED_OWNER_HEADER);
        var address = new ObjectAddress(
                bucketPermissions.bucket(), new ObjectKey(source.target().key()));
        AccessRequest accessRequest =
                AccessRequest.of(Action.GET_OBJECT, address.key(), VersionId.parse(source.versionId()), Map.of());
        authorizeVersion(bucketPermissions, accessRequest);
        return new VersionSelector(address, accessRequest.versionId(), version -> {
            bucketPermissions.require(accessRequest.withObject(version.object()));
            if (withTags && !version.object().attributes().tags().equals(Tags.NONE)) {
                bucketPermissions.require(
                        accessRequest.withAction(Action.GET_OBJECT_TAGGING).withObject(version.object()));
                // Copied tags need the same permissions as tags sent with the request.
                SortedMap<String, String> withCopiedTags = settings();
                withCopiedTags.putAll(
                        RequestedPolicyValues.of(version.object().attributes().tags()));
                AccessRequest upload = accessRequest(Action.PUT_OBJECT, withCopiedTags);
                permissions().require(upload);
                requireTagging(upload);
            }
        });
    }

    public WriteDestination destination(Preconditions conditions) {
        if (request.query().has("versionId")) {
            throw S3Error.INVALID_ARGUMENT.because(
                    "A write creates a new version, so it must not have a versionId parameter.");
        }
        ObjectAddress address = address();
        return new WriteDestination(
                address,
                conditions,
                permissions().grant() != KeyGrant.WRITE_NO_DELETE,
                new WritePermissions(permissions(), address.key()));
    }

    public DeleteRequest deleteRequest(ObjectKey key, @Nullable VersionId id, DeletePreconditions conditions) {
        permissions().require(AccessRequest.of(Action.DELETE_OBJECT, key, id, WritePermissions.headersOf(conditions)));
        var guard = new WritePermissions(permissions(), key);
        return new DeleteRequest(
                key, id, conditions, bypassesGovernance(key, id), found -> guard.beforeDeleting(id, conditions, found));
    }

    /** Whether the request asks to bypass governance-mode retention, and has permission to do so. */
    public boolean bypassesGovernance(ObjectKey key, @Nullable VersionId id) {
        return "true".equalsIgnoreCase(request.header("x-amz-bypass-governance-retention"))
                && permissions().allows(AccessRequest.of(Action.BYPASS_GOVERNANCE_RETENTION, key, id, Map.of()));
    }

    /**
     * Whether the caller also has permission for {@code action}, so that a response may include what it would return.
     */
    public boolean allowsAlso(Action action, Version version) {
        return permissions().allows(accessRequest(action, Map.of()).withObject(version.object()));
    }

    /** Like {@link #allowsOnVersion}, but false for a delete marker and for an SSE-C object, which needs its key. */
    public boolean allowsReading(Action action, ObjectKey key, Version version) {
        return !version.isDeleteMarker()
                && !version.object().attributes().encryption().isSseC()
                && allowsOnVersion(action, key, version);
    }

    /** Whether a separate request from the caller could perform the action on a version in the request's bucket. */
    public boolean allowsOnVersion(Action action, ObjectKey key, Version version) {
        return permissions()
                .allows(AccessRequest.of(action, key, version.isLatest() ? null : version.id(), Map.of())
                        .withObject(version.stored()));
    }

    /**
     * Whether a listing may show an object's owner. The bucket's owner sees all owners, unless the policy denies it.
     */
    public boolean allowsSeeingOwner(ObjectKey key, Version version) {
        AccessRequest accessRequest =
                AccessRequest.of(Action.GET_OBJECT_ACL, key, null, Map.of()).withObject(version.stored());
        return bucket().owner().equals(requestValues.caller().name())
                ? !permissions().isDenied(accessRequest)
                : permissions().allows(accessRequest);
    }

    /** Whether this version would appear in a listing that the caller may request. */
    public boolean allowsListingVersion(ObjectKey key, Version version) {
        return (version.isLatest() && allowsListing(Action.LIST_BUCKET, key))
                || allowsListing(Action.LIST_BUCKET_VERSIONS, key);
    }

    private boolean allowsListing(Action listing, ObjectKey key) {
        return permissions().allows(AccessRequest.of(listing, key, null, Map.of()));
    }

    /** See {@link CallerPermissions#readConditions}. */
    public List<String> readConditions() {
        return permissions().readConditions();
    }

    /** Requires {@code s3:ReplicateObject}, which a write needs in order to choose its version ID and timestamp. */
    public void requireReplication() {
        permissions().require(accessRequest(Action.REPLICATE_OBJECT, Map.of()));
    }

    private AccessRequest accessRequest(Action action, Map<String, String> toSet) {
        return AccessRequest.of(
                action, address().key(), VersionId.parse(request.query().get("versionId")), toSet);
    }

    private CallerPermissions permissions() {
        if (permissions == null) {
            permissions = CallerPermissions.forBucket(
                    store, requestValues, request.target().bucket(), EXPECTED_OWNER_HEADER);
        }
        return permissions;
    }
}
