package org.onefold.s3.access;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;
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
import org.onefold.s3.store.Document;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Selector;
import org.onefold.s3.store.StoredObject;
import org.onefold.s3.store.Version;

/**
 * Decides one request. It is {@linkplain #admit admitted} before its operation begins. The operation can then reach a
 * version only through what the gate hands out, which decides again on the version that is really used.
 */
public final class Gate {
    private final S3Store store;
    private final S3Request request;
    private final Operation operation;
    private final RequestFacts facts;
    private final Map<String, String> settings;
    private @Nullable Rights rights;

    private Gate(S3Store store, Operation operation, RequestFacts facts) {
        this.store = store;
        this.request = facts.request();
        this.operation = operation;
        this.facts = facts;
        this.settings = Settings.of(request);
    }

    /** Refuses the request, or returns the gate that it has passed. It reads none of the body. */
    public static Gate admit(S3Store store, Operation operation, S3Request request, Caller caller, Peer peer) {
        var gate = new Gate(
                store,
                operation,
                new RequestFacts(request, caller, peer, store.clock().instant()));
        Action action = operation.action();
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
        if (operation == Operation.COPY_OBJECT || operation == Operation.UPLOAD_PART_COPY) {
            source(false);
        }
    }

    private void admitToService(Action action) {
        String bucket = request.target().bucket();
        if (facts.caller().key() == null
                || (BucketName.isValid(bucket) && facts.caller().grantIn(new BucketName(bucket)) == Grant.READ)) {
            throw Rights.denied(action);
        }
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
            if (settings.containsKey(Settings.TAGGING)) {
                rights().requireNotDenied(question.instead(Action.PUT_OBJECT_TAGGING));
            }
            if (settings.keySet().stream()
                    .anyMatch(name -> name.equals("x-amz-acl") || name.startsWith("x-amz-grant-"))) {
                rights().requireNotDenied(question.instead(Action.PUT_OBJECT_ACL));
            }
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
        CopySource source = CopySource.of(request);
        Rights in = rightsIn(source.target().bucket(), "x-amz-source-expected-bucket-owner");
        var address = new Address(in.bucket(), new ObjectKey(source.target().key()));
        Question question =
                Question.of(Action.GET_OBJECT, address.key(), VersionId.parse(source.versionId()), Map.of());
        admitToVersion(in, question);
        return new Selector(address, question.versionId(), version -> {
            in.require(question.about(version.object()));
            if (withTags && !version.object().attributes().tags().equals(Tags.NONE)) {
                in.require(question.instead(Action.GET_OBJECT_TAGGING).about(version.object()));
            }
        });
    }

    public Destination destination(Conditions conditions) {
        if (request.query().has("versionId")) {
            throw S3Error.INVALID_ARGUMENT.because("A write makes a new version, and cannot name one.");
        }
        return new Destination(address(), conditions, rights().grant() != Grant.WRITE_NO_DELETE);
    }

    public Deletion deletion(ObjectKey key, @Nullable VersionId id, DeleteConditions conditions) {
        rights().require(Question.of(Action.DELETE_OBJECT, key, id, Map.of()));
        return new Deletion(key, id, conditions, bypassesGovernance(key, id));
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
                && rights().allow(Question.of(action, key, version.isLatest() ? null : version.id(), Map.of())
                        .about(version.object()));
    }

    /** Whether the sender could come upon this key in a listing. */
    public boolean allowsFinding(ObjectKey key) {
        return rights().allow(Question.of(Action.LIST_BUCKET, key, null, Map.of()));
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
            rights = rightsIn(request.target().bucket(), "x-amz-expected-bucket-owner");
        }
        return rights;
    }

    private Rights rightsIn(String name, String expectedOwnerHeader) {
        Bucket bucket = store.buckets().require(name);
        String expected = request.header(expectedOwnerHeader);
        if (expected != null && !expected.equals(bucket.owner())) {
            throw S3Error.ACCESS_DENIED.because("Access Denied: the bucket's owner is not the one that was expected.");
        }
        return new Rights(
                facts,
                bucket,
                store.documents()
                        .meaning(bucket, Document.POLICY, Policy.class, text -> Policy.parse(text, bucket.name()))
                        .orElse(Policy.NONE));
    }
}
