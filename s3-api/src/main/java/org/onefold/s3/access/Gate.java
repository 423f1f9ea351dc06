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
import org.onefold.s3.http.CopySource;
import org.onefold.s3.http.Peer;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.Conditions;
import org.onefold.s3.model.DeleteConditions;
import org.onefold.s3.model.Grant;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.UploadId;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.policy.Action;
import org.onefold.s3.policy.Policy;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.Address;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.Deletion;
import org.onefold.s3.store.Destination;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Selector;
import org.onefold.s3.store.StoredObject;
import org.onefold.s3.store.Version;

/**
 * Decides one request. It is {@linkplain #admit admitted} before its operation begins. The operation can then reach a
 * version only through what the gate hands out, which decides again on the version that is really used.
 */
public final class Gate {
    static final String OWNER = "x-amz-expected-bucket-owner";
    static final String SOURCE_OWNER = "x-amz-source-expected-bucket-owner";

    private final S3Store store;
    private final S3Request request;
    private final Operation operation;
    private final RequestFacts facts;
    private final Map<String, String> settings;
    private @Nullable Rights rights;

    private Gate(S3Store store, RequestFacts facts) {
        this.store = store;
        this.request = facts.request();
        this.operation = facts.operation();
        this.facts = facts;
        this.settings = Settings.of(operation, request);
    }

    /** Refuses the request, or returns the gate that it has passed. It reads none of the body. */
    public static Gate admit(S3Store store, Operation operation, S3Request request, Caller caller, Peer peer) {
        Instant now = store.clock().instant();
        return admit(store, new RequestFacts(operation, request, caller, peer, now, null, false));
    }

    /** Like {@link #admit}, for the S3 request that a request to the admin port stands for. */
    public static Gate admitAdministrator(
            S3Store store, Operation operation, S3Request request, AccessKey key, Peer peer) {
        Instant now = store.clock().instant();
        return admit(
                store, new RequestFacts(operation, request, Caller.ofAdministrator(key, now), peer, now, null, true));
    }

    private static Gate admit(S3Store store, RequestFacts facts) {
        if (facts.operation().isCopy() && facts.caller().key() == null) {
            throw S3Error.ACCESS_DENIED.because("Access Denied: a copy must be signed.");
        }
        var gate = new Gate(store, PlusSigns.resolve(store, facts));
        Action action = facts.operation().action();
        if (action != null) {
            gate.admit(action);
        }
        return gate;
    }

    private void admit(Action action) {
        if (operation.isDecidedByItsBody()) {
            if (!rights().mightAllow(action) && !rights().mightAllow(action.ofVersion())) {
                throw Rights.denied(action);
            }
            return;
        }
        switch (action.subject()) {
            case SERVICE -> admitToService(action);
            case BUCKET -> rights().require(Question.of(action, null, null, settings));
            case KEY, UPLOAD -> admitToKey(question(action, settings));
            case VERSION -> admitToVersion(rights(), question(action, settings));
        }
        if (operation.isCopy()) {
            source(false);
        }
    }

    private void admitToService(Action action) {
        if (facts.caller().key() == null || grantInTarget() == Grant.READ) {
            throw Rights.denied(action);
        }
    }

    /** For a setting that comes with CreateBucket. The new owner may set all of them, unless a grant limits its key. */
    public void requireForNewBucket(Action action) {
        if (grantInTarget() != null) {
            throw Rights.denied(action);
        }
    }

    private @Nullable Grant grantInTarget() {
        String bucket = request.target().bucket();
        return BucketName.isValid(bucket) ? facts.caller().grantIn(new BucketName(bucket)) : null;
    }

    private void admitToKey(Question question) {
        UploadId id = UploadId.parse(request.query().text("uploadId"));
        rights().require(
                        id == null
                                ? question
                                : store.uploads()
                                        .find(address(), id)
                                        .map(question::within)
                                        .orElse(question));
        if (id == null && question.action() == Action.PUT_OBJECT) {
            if (settings.containsKey(Settings.LOCK_MODE)) {
                rights().require(question.instead(Action.PUT_OBJECT_RETENTION));
            }
            if ("ON".equals(settings.get(Settings.LEGAL_HOLD))) {
                rights().require(question.instead(Action.PUT_OBJECT_LEGAL_HOLD));
            }
            requireTagging(question);
            if (Settings.sharesWithOthers(settings, bucket().owner())) {
                rights().requireForNewObject(question.instead(Action.PUT_OBJECT_ACL));
            } else if (Settings.setsAcl(settings)) {
                rights().requireNotDenied(question.instead(Action.PUT_OBJECT_ACL));
            }
        }
    }

    private void requireTagging(Question upload) {
        if (!upload.settings().getOrDefault(Settings.TAGGING, "").isEmpty()) {
            rights().requireForNewObject(upload.instead(Action.PUT_OBJECT_TAGGING));
        }
    }

    /** Only who may list a key learns that it is absent. */
    private void admitToVersion(Rights in, Question question) {
        var address = new Address(in.bucket(), requireNonNull(question.key()));
        StoredObject object = store.reads()
                .find(address, question.versionId())
                .map(Version::stored)
                .orElse(null);
        if (object != null) {
            in.require(question.about(object));
        } else if (in.allow(Question.of(Action.LIST_BUCKET, address.key(), null, Map.of()))) {
            in.requireNotDenied(question);
        } else {
            throw Rights.denied(question.action());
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

    public Address address() {
        return new Address(bucket(), new ObjectKey(request.target().key()));
    }

    public Policy policy() {
        return rights().policy();
    }

    /** The version that the request is aimed at. */
    public Selector selector() {
        return selector(settings);
    }

    /** For a request whose body says what it sets. */
    public Selector selector(Map<String, String> fromBody) {
        Question question = question(requireNonNull(operation.action()), fromBody);
        Rights in = rights();
        if (operation.isDecidedByItsBody()) {
            admitToVersion(in, question);
        }
        return new Selector(address(), question.versionId(), version -> {
            in.require(question.about(version.object()));
            if (operation == Operation.GET_OBJECT_ATTRIBUTES) {
                in.requireNotDenied(
                        question.instead(Action.GET_OBJECT_ATTRIBUTES).about(version.object()));
            }
        });
    }

    /** The version that a copy reads, with its tags or without. */
    public Selector source(boolean withTags) {
        CopySource source = requireNonNull(facts.copySource());
        Rights in = Rights.in(store, facts, source.target().bucket(), SOURCE_OWNER);
        var address = new Address(in.bucket(), new ObjectKey(source.target().key()));
        Question question =
                Question.of(Action.GET_OBJECT, address.key(), VersionId.parse(source.versionId()), Map.of());
        admitToVersion(in, question);
        return new Selector(address, question.versionId(), version -> {
            in.require(question.about(version.object()));
            if (withTags && !version.object().attributes().tags().equals(Tags.NONE)) {
                in.require(question.instead(Action.GET_OBJECT_TAGGING).about(version.object()));
                // Copied tags are decided like tags that are sent.
                SortedMap<String, String> withCopiedTags = settings();
                withCopiedTags.putAll(Settings.of(version.object().attributes().tags()));
                Question upload = question(Action.PUT_OBJECT, withCopiedTags);
                rights().require(upload);
                requireTagging(upload);
            }
        });
    }

    public Destination destination(Conditions conditions) {
        if (request.query().has("versionId")) {
            throw S3Error.INVALID_ARGUMENT.because("A write makes a new version, and cannot name one.");
        }
        Address address = address();
        return new Destination(
                address,
                conditions,
                rights().grant() != Grant.WRITE_NO_DELETE,
                new WriteGuard(rights(), address.key()));
    }

    public Deletion deletion(ObjectKey key, @Nullable VersionId id, DeleteConditions conditions) {
        rights().require(Question.of(Action.DELETE_OBJECT, key, id, WriteGuard.headersOf(conditions)));
        var guard = new WriteGuard(rights(), key);
        return new Deletion(
                key, id, conditions, bypassesGovernance(key, id), found -> guard.beforeDeleting(id, conditions, found));
    }

    /** Whether the request asks to bypass a retention in governance mode, and may. */
    public boolean bypassesGovernance(ObjectKey key, @Nullable VersionId id) {
        return "true".equalsIgnoreCase(request.header("x-amz-bypass-governance-retention"))
                && rights().allow(Question.of(Action.BYPASS_GOVERNANCE_RETENTION, key, id, Map.of()));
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
        return rights().allow(Question.of(action, key, version.isLatest() ? null : version.id(), Map.of())
                .about(version.stored()));
    }

    /** Whether a listing may name an object's owner. The bucket's owner sees all, unless the policy denies it. */
    public boolean allowsSeeingOwner(ObjectKey key, Version version) {
        Question question =
                Question.of(Action.GET_OBJECT_ACL, key, null, Map.of()).about(version.stored());
        return bucket().owner().equals(facts.caller().name()) ? !rights().isDenied(question) : rights().allow(question);
    }

    /** Whether the sender could come upon this version in a listing. */
    public boolean allowsFinding(ObjectKey key, Version version) {
        return (version.isLatest() && allowsListing(Action.LIST_BUCKET, key))
                || allowsListing(Action.LIST_BUCKET_VERSIONS, key);
    }

    private boolean allowsListing(Action listing, ObjectKey key) {
        return rights().allow(Question.of(listing, key, null, Map.of()));
    }

    /** Equal for two requests of one key in one state of the bucket only if they may list and read the same objects. */
    public List<String> readConditions() {
        return rights().readConditions();
    }

    /** For a write that chooses its version's ID and time. */
    public void requireReplication() {
        rights().require(question(Action.REPLICATE_OBJECT, Map.of()));
    }

    private Question question(Action action, Map<String, String> toSet) {
        return Question.of(
                action, address().key(), VersionId.parse(request.query().get("versionId")), toSet);
    }

    private Rights rights() {
        if (rights == null) {
            rights = Rights.in(store, facts, request.target().bucket(), OWNER);
        }
        return rights;
    }
}
