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
 * Decides one request. It is {@linkplain #admit admitted} before its operation begins. The operation can then reach a
 * version only through what the gate hands out, which decides again on the version that is really used.
 */
public final class RequestAuthorizer {
    static final String OWNER = "x-amz-expected-bucket-owner";
    static final String SOURCE_OWNER = "x-amz-source-expected-bucket-owner";

    private final S3Store store;
    private final S3Request request;
    private final Operation operation;
    private final RequestConditionValues facts;
    private final Map<String, String> settings;
    private @Nullable CallerPermissions rights;

    private RequestAuthorizer(S3Store store, RequestConditionValues facts) {
        this.store = store;
        this.request = facts.request();
        this.operation = facts.operation();
        this.facts = facts;
        this.settings = RequestedSettings.of(operation, request);
    }

    /** Refuses the request, or returns the gate that it has passed. It reads none of the body. */
    public static RequestAuthorizer admit(
            S3Store store, Operation operation, S3Request request, Caller caller, ClientConnection peer) {
        Instant now = store.clock().instant();
        return admit(store, new RequestConditionValues(operation, request, caller, peer, now, null, false));
    }

    /** Like {@link #admit}, for the S3 request that a request to the admin port stands for. */
    public static RequestAuthorizer admitAdministrator(
            S3Store store, Operation operation, S3Request request, AccessKey key, ClientConnection peer) {
        Instant now = store.clock().instant();
        return admit(
                store,
                new RequestConditionValues(
                        operation, request, Caller.ofAdministrator(key, now), peer, now, null, true));
    }

    private static RequestAuthorizer admit(S3Store store, RequestConditionValues facts) {
        if (facts.operation().isCopy() && facts.caller().key() == null) {
            throw S3Error.ACCESS_DENIED.because("Access Denied: a copy must be signed.");
        }
        var authorizer = new RequestAuthorizer(store, PlusSigns.resolve(store, facts));
        Action action = facts.operation().action();
        if (action != null) {
            authorizer.admit(action);
        }
        return authorizer;
    }

    private void admit(Action action) {
        if (operation.isDecidedByItsBody()) {
            if (!rights().mightAllow(action) && !rights().mightAllow(action.ofVersion())) {
                throw CallerPermissions.denied(action);
            }
            return;
        }
        switch (action.subject()) {
            case SERVICE -> admitToService(action);
            case BUCKET -> rights().require(AccessRequest.of(action, null, null, settings));
            case KEY, UPLOAD -> admitToKey(question(action, settings));
            case VERSION -> admitToVersion(rights(), question(action, settings));
        }
        if (operation.isCopy()) {
            source(false);
        }
    }

    private void admitToService(Action action) {
        if (facts.caller().key() == null || grantInTarget() == KeyGrant.READ) {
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
        return BucketName.isValid(bucket) ? facts.caller().grantIn(new BucketName(bucket)) : null;
    }

    private void admitToKey(AccessRequest question) {
        UploadId id = UploadId.parse(request.query().text("uploadId"));
        rights().require(
                        id == null
                                ? question
                                : store.uploads()
                                        .find(address(), id)
                                        .map(question::within)
                                        .orElse(question));
        if (id == null && question.action() == Action.PUT_OBJECT) {
            if (settings.containsKey(RequestedSettings.LOCK_MODE)) {
                rights().require(question.instead(Action.PUT_OBJECT_RETENTION));
            }
            if ("ON".equals(settings.get(RequestedSettings.LEGAL_HOLD))) {
                rights().require(question.instead(Action.PUT_OBJECT_LEGAL_HOLD));
            }
            requireTagging(question);
            if (RequestedSettings.sharesWithOthers(settings, bucket().owner())) {
                rights().requireForNewObject(question.instead(Action.PUT_OBJECT_ACL));
            } else if (RequestedSettings.setsAcl(settings)) {
                rights().requireNotDenied(question.instead(Action.PUT_OBJECT_ACL));
            }
        }
    }

    private void requireTagging(AccessRequest upload) {
        if (!upload.settings().getOrDefault(RequestedSettings.TAGGING, "").isEmpty()) {
            rights().requireForNewObject(upload.instead(Action.PUT_OBJECT_TAGGING));
        }
    }

    /** Only who may list a key learns that it is absent. */
    private void admitToVersion(CallerPermissions in, AccessRequest question) {
        var address = new ObjectAddress(in.bucket(), requireNonNull(question.key()));
        StoredObject object = store.reads()
                .find(address, question.versionId())
                .map(Version::stored)
                .orElse(null);
        if (object != null) {
            in.require(question.about(object));
        } else if (in.allow(AccessRequest.of(Action.LIST_BUCKET, address.key(), null, Map.of()))) {
            in.requireNotDenied(question);
        } else {
            throw CallerPermissions.denied(question.action());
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
        return rights().bucket();
    }

    public ObjectAddress address() {
        return new ObjectAddress(bucket(), new ObjectKey(request.target().key()));
    }

    public Policy policy() {
        return rights().policy();
    }

    /** The version that the request is aimed at. */
    public VersionSelector selector() {
        return selector(settings);
    }

    /** For a request whose body says what it sets. */
    public VersionSelector selector(Map<String, String> fromBody) {
        AccessRequest question = question(requireNonNull(operation.action()), fromBody);
        CallerPermissions in = rights();
        if (operation.isDecidedByItsBody()) {
            admitToVersion(in, question);
        }
        return new VersionSelector(address(), question.versionId(), version -> {
            in.require(question.about(version.object()));
            if (operation == Operation.GET_OBJECT_ATTRIBUTES) {
                in.requireNotDenied(
                        question.instead(Action.GET_OBJECT_ATTRIBUTES).about(version.object()));
            }
        });
    }

    /** The version that a copy reads, with its tags or without. */
    public VersionSelector source(boolean withTags) {
        CopySource source = requireNonNull(facts.copySource());
        CallerPermissions in =
                CallerPermissions.in(store, facts, source.target().bucket(), SOURCE_OWNER);
        var address =
                new ObjectAddress(in.bucket(), new ObjectKey(source.target().key()));
        AccessRequest question =
                AccessRequest.of(Action.GET_OBJECT, address.key(), VersionId.parse(source.versionId()), Map.of());
        admitToVersion(in, question);
        return new VersionSelector(address, question.versionId(), version -> {
            in.require(question.about(version.object()));
            if (withTags && !version.object().attributes().tags().equals(Tags.NONE)) {
                in.require(question.instead(Action.GET_OBJECT_TAGGING).about(version.object()));
                // Copied tags are decided like tags that are sent.
                SortedMap<String, String> withCopiedTags = settings();
                withCopiedTags.putAll(
                        RequestedSettings.of(version.object().attributes().tags()));
                AccessRequest upload = question(Action.PUT_OBJECT, withCopiedTags);
                rights().require(upload);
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
                rights().grant() != KeyGrant.WRITE_NO_DELETE,
                new WritePermissions(rights(), address.key()));
    }

    public DeleteRequest deletion(ObjectKey key, @Nullable VersionId id, DeletePreconditions conditions) {
        rights().require(AccessRequest.of(Action.DELETE_OBJECT, key, id, WritePermissions.headersOf(conditions)));
        var guard = new WritePermissions(rights(), key);
        return new DeleteRequest(
                key, id, conditions, bypassesGovernance(key, id), found -> guard.beforeDeleting(id, conditions, found));
    }

    /** Whether the request asks to bypass a retention in governance mode, and may. */
    public boolean bypassesGovernance(ObjectKey key, @Nullable VersionId id) {
        return "true".equalsIgnoreCase(request.header("x-amz-bypass-governance-retention"))
                && rights().allow(AccessRequest.of(Action.BYPASS_GOVERNANCE_RETENTION, key, id, Map.of()));
    }

    /** Whether the answer to a read may also tell what this action would. */
    public boolean allowsAlso(Action action, Version version) {
        return rights().allow(question(action, Map.of()).about(version.object()));
    }

    /** Whether the sender could do this to a version of the request's bucket, with no key of its own. */
    public boolean allowsReading(Action action, ObjectKey key, Version version) {
        return !version.isMarker()
                && !version.object().attributes().encryption().isByCustomer()
                && allowsOn(action, key, version);
    }

    /** Whether the sender could do this to a version of the request's bucket, in a request of its own. */
    public boolean allowsOn(Action action, ObjectKey key, Version version) {
        return rights().allow(AccessRequest.of(action, key, version.isLatest() ? null : version.id(), Map.of())
                .about(version.stored()));
    }

    /** Whether a listing may name an object's owner. The bucket's owner sees all, unless the policy denies it. */
    public boolean allowsSeeingOwner(ObjectKey key, Version version) {
        AccessRequest question =
                AccessRequest.of(Action.GET_OBJECT_ACL, key, null, Map.of()).about(version.stored());
        return bucket().owner().equals(facts.caller().name()) ? !rights().isDenied(question) : rights().allow(question);
    }

    /** Whether the sender could come upon this version in a listing. */
    public boolean allowsFinding(ObjectKey key, Version version) {
        return (version.isLatest() && allowsListing(Action.LIST_BUCKET, key))
                || allowsListing(Action.LIST_BUCKET_VERSIONS, key);
    }

    private boolean allowsListing(Action listing, ObjectKey key) {
        return rights().allow(AccessRequest.of(listing, key, null, Map.of()));
    }

    /** Equal for two requests of one key in one state of the bucket only if they may list and read the same objects. */
    public List<String> readConditions() {
        return rights().readConditions();
    }

    /** For a write that chooses its version's ID and time. */
    public void requireReplication() {
        rights().require(question(Action.REPLICATE_OBJECT, Map.of()));
    }

    private AccessRequest question(Action action, Map<String, String> toSet) {
        return AccessRequest.of(
                action, address().key(), VersionId.parse(request.query().get("versionId")), toSet);
    }

    private CallerPermissions rights() {
        if (rights == null) {
            rights = CallerPermissions.in(store, facts, request.target().bucket(), OWNER);
        }
        return rights;
    }
}
