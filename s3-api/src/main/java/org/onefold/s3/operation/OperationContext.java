package org.onefold.s3.operation;

import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.access.RequestAuthorizer;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.http.Exchange;
import org.onefold.s3.http.Query;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.model.Versioning;
import org.onefold.s3.payload.Payload;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionSelector;
import org.onefold.s3.store.WriteDestination;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlWriter;

/** An authorized request, with what an operation needs to perform it and respond. */
public record OperationContext(
        S3Request request, Caller caller, RequestAuthorizer authorizer, Exchange exchange, SharedServices services) {
    /** Authorizes the request, and throws if the caller lacks permission. */
    public static OperationContext authorize(
            Operation operation, S3Request request, Caller caller, Exchange exchange, SharedServices services) {
        RequestAuthorizer authorizer =
                RequestAuthorizer.authorize(services.store(), operation, request, caller, exchange.connection());
        return new OperationContext(authorizer.request(), caller, authorizer, exchange, services);
    }

    S3Store store() {
        return services.store();
    }

    XmlBodies xmlBodies() {
        return services.xmlBodies();
    }

    Query query() {
        return request.query();
    }

    @Nullable
    String header(String name) {
        return request.header(name);
    }

    Bucket bucket() {
        return authorizer.bucket();
    }

    ObjectAddress address() {
        return authorizer.address();
    }

    @Nullable
    VersionId versionId() {
        return VersionId.parse(query().get("versionId"));
    }

    VersionSelector selector() {
        return authorizer.selector();
    }

    WriteDestination destination() {
        return authorizer.destination(RequestFields.conditions(this));
    }

    Instant now() {
        return store().clock().instant();
    }

    Payload payload() {
        return Payload.of(request, caller, exchange);
    }

    /** Reads the request's XML body, and returns the result of applying {@code parser} to it. */
    <T> T parseXml(String root, Function<XmlElement, T> parser) {
        return xmlBodies().require(payload(), root, XmlBodies.MAX_BYTES, parser);
    }

    /** Sets {@code x-amz-version-id} to the version that was read or updated, unless the bucket is unversioned. */
    void setVersionHeader(Version version) {
        exchange.header(
                "x-amz-version-id",
                bucket().versioningConfiguration().versioning() == Versioning.OFF ? null : version.id());
    }

    void respond(XmlWriter xml) {
        exchange.sendXml(xml.finish());
    }

    void respondBinary(byte[] message) {
        exchange.header("Content-Type", "application/octet-stream");
        exchange.sendBody(message);
    }

    void respondNoContent() {
        exchange.status(204);
    }
}
