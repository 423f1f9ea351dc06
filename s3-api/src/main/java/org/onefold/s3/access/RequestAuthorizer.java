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
 * Decides one request. It is {@linkplain #authorize admitted} before its operation begins. The operation can then reach a
 * version only through what the gate hands out, which decides again on the version that is really used.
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
        this.settings = RequestedSettings.of(operation, request);
    }

    /** Refuses the request, or returns the gate that it has passed. It reads none of the body. */
    public static RequestAuthorizer authorize(
            S3Store store, Operation operation, S3Request request, Caller caller, ClientConnection connection) {
        Instant now = store.clock().instant();
        return authorize(store, new RequestConditionValues(operation, request, caller, connection, now, null, false));
    }

    /** Like {@link #authorize}, for the S3 request that a request to the admin port stands for. */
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

    /** For a setting that comes with CreateBucket. The new owner may set all of them, unless a grant limits its key. */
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
            if (settings.containsKey(RequestedSettings.LOCK_MODE)) {
                permissions().require(accessRequest.withAction(Action.PUT_OBJECT_RETENTION));
            }
            if ("ON".equals(settings.get(RequestedSettings.LEGAL_HOLD))) {
                permissions().require(accessRequest.withAction(Action.PUT_OBJECT_LEGAL_HOLD));
            }
            requireTagging(accessRequest);
            if (RequestedSettings.grantsToOthers(settings, bucket().owner())) {
                permissions().requireForNewObject(accessRequest.withAction(Action.PUT_OBJECT_ACL));
            } else if (RequestedSettings.setsAcl(settings)) {
                permissions().requireNotDenied(accessRequest.withAction(Action.PUT_OBJECT_ACL));
            }
        }
    }

    private void requireTagging(AccessRequest upload) {
        if (!upload.settings().getOrDefault(RequestedSettings.TAGGING, "").isEmpty()) {
            permissions().requireForNewObject(upload.withAction(Action.PUT_OBJECT_TAGGING));
        }
    }

    /** Only who may list a key learns that it is absent. */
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

    /** The request as it was decided, which may differ from the one received in how a {@code +} is read. */
    public S3Request request() {
        return request;
    }

    /** What the request sets, as a policy sees it. */
    public SortedMap<String, String> settings() {
        return new TreeMap<>(settings);
    }

    /** The bucket for which the request was decided, even if another has taken its name since. */
    public Bucket bucket() {
        return permissions().bucket();
    }

    public ObjectAddress address() {
        return new ObjectAddress(bucket(), new ObjectKey(request.target().key()));
    }

    public Policy policy() {
        return permissions().policy();
    }

    /** The version that the request is aimed at. */
    public VersionSelector selector() {
        return selector(settings);
    }

    /** For a request whose body says what it sets. */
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

    /** The version that a copy reads, with its tags or without. */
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
                // Copied tags are decided like tags that are sent.
                SortedMap<String, String> withCopiedTags = settings();
                withCopiedTags.putAll(
                        RequestedSettings.of(version.object().attributes().tags()));
                AccessRequest upload = accessRequest(Action.PUT_OBJECT, withCopiedTags);
                permissions().require(upload);
                requireTagging(upload);
            }
        });
    }

    public WriteDestination destination(Preconditions conditions) {
        if (request.query().has("versionId")) {
            throw S3Error.INVALID_ARGUMENT.because("A write makes a new version, and cannot name one.");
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

    /** Whether the request asks to bypass a retention in governance mode, and may. */
    public boolean bypassesGovernance(ObjectKey key, @Nullable VersionId id) {
        return "true".equalsIgnoreCase(request.header("x-amz-bypass-governance-retention"))
                && permissions().allows(AccessRequest.of(Action.BYPASS_GOVERNANCE_RETENTION, key, id, Map.of()));
    }

    /** Whether the answer to a read may also tell what this action would. */
    public boolean allowsAlso(Action action, Version version) {
        return permissions().allows(accessRequest(action, Map.of()).withObject(version.object()));
    }

    /** Whether the sender could do this to a version of the request's bucket, with no key of its own. */
    public boolean allowsReading(Action action, ObjectKey key, Version version) {
        return !version.isDeleteMarker()
                && !version.object().attributes().encryption().isSseC()
                && allowsOnVersion(action, key, version);
    }

    /** Whether the sender could do this to a version of the request's bucket, in a request of its own. */
    public boolean allowsOnVersion(Action action, ObjectKey key, Version version) {
        return permissions()
                .allows(AccessRequest.of(action, key, version.isLatest() ? null : version.id(), Map.of())
                        .withObject(version.stored()));
    }

    /** Whether a listing may name an object's owner. The bucket's owner sees all, unless the policy denies it. */
    public boolean allowsSeeingOwner(ObjectKey key, Version version) {
        AccessRequest accessRequest =
                AccessRequest.of(Action.GET_OBJECT_ACL, key, null, Map.of()).withObject(version.stored());
        return bucket().owner().equals(requestValues.caller().name())
                ? !permissions().isDenied(accessRequest)
                : permissions().allows(accessRequest);
    }

    /** Whether the sender could come upon this version in a listing. */
    public boolean allowsListingVersion(ObjectKey key, Version version) {
        return (version.isLatest() && allowsListing(Action.LIST_BUCKET, key))
                || allowsListing(Action.LIST_BUCKET_VERSIONS, key);
    }

    private boolean allowsListing(Action listing, ObjectKey key) {
        return permissions().allows(AccessRequest.of(listing, key, null, Map.of()));
    }

    /** Equal for two requests of one key in one state of the bucket only if they may list and read the same objects. */
    public List<String> readConditions() {
        return permissions().readConditions();
    }

    /** For a write that chooses its version's ID and time. */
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
