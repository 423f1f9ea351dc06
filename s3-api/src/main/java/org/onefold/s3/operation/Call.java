package org.onefold.s3.operation;

import java.io.IOException;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.Exchange;
import org.onefold.s3.http.Query;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.DeleteConditions;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.model.Versioning;
import org.onefold.s3.payload.Payload;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.store.Address;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.Deletion;
import org.onefold.s3.store.Destination;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Selector;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlWriter;

/** One authenticated request, with the means to answer it. */
public record Call(S3Request request, Caller caller, Exchange exchange, S3Store store, XmlBodies xmlBodies) {
    Query query() {
        return request.query();
    }

    @Nullable
    String header(String name) {
        return request.header(name);
    }

    Bucket bucket() {
        return store.buckets().require(request.target().bucket());
    }

    /** The object that the request is aimed at, in a bucket that exists. */
    Address address() {

        return new Address(bucket(), new ObjectKey(request.target().key()));
    }

    @Nullable
    VersionId versionId() {
        return VersionId.parse(query().get("versionId"));
    }

    Selector selector() {
        return new Selector(address(), versionId(), version -> {});
    }

    Destination destination() {
        if (versionId() != null) {
            throw S3Error.INVALID_ARGUMENT.because("A write makes a new version, and cannot name one.");
        }
        return new Destination(address(), RequestFields.conditions(this), true);
    }

    Deletion deletion(ObjectKey key, @Nullable VersionId id, DeleteConditions conditions) {
        return new Deletion(key, id, conditions, bypassesGovernance(new Address(bucket(), key)));
    }

    boolean bypassesGovernance(Address address) {
        return address.bucket().keeping().lockEnabled()
                && "true".equalsIgnoreCase(header("x-amz-bypass-governance-retention"));
    }

    Instant now() {
        return store.clock().instant();
    }

    /** What {@code meaning} makes of the request's XML. */
    <T> T xml(String root, Function<XmlElement, T> meaning) {
        return xmlBodies.require(payload(), root, XmlBodies.MOST_BYTES, meaning);
    }

    /** Names the version that was read or amended, if its bucket has versions. */
    void describeVersion(Version version) {
        exchange.header("x-amz-version-id", bucket().keeping().versioning() == Versioning.OFF ? null : version.id());
    }

    Payload payload() {
        return Payload.of(request, caller, exchange);
    }

    void reply(XmlWriter xml) throws IOException {
        exchange.send(xml.finish());
    }

    void replyNoContent() {
        exchange.status(204);
    }
}
