package org.onefold.s3.operation;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.http.Exchange;
import org.onefold.s3.http.Query;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.payload.Payload;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.store.Address;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.S3Store;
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
        RequestFields.checkVersion(query().get("versionId"));
        return new Address(bucket(), new ObjectKey(request.target().key()));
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
