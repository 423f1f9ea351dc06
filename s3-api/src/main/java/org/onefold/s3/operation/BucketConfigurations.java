package org.onefold.s3.operation;

import static java.util.Objects.requireNonNullElse;

import org.onefold.s3.cors.Cors;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.lifecycle.Lifecycle;
import org.onefold.s3.store.Document;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlWriter;

/** PutBucketCors, PutBucketLifecycleConfiguration and PutBucketEncryption, and a browser's preflight. */
final class BucketConfigurations {
    private BucketConfigurations() {}

    static void putCors(Call call) {
        call.store()
                .documents()
                .put(
                        call.bucket(),
                        Document.CORS,
                        call.xmlBodies().require(call.payload(), Cors.ROOT, Cors.MOST_BYTES, Cors::document));
    }

    /** The dispatcher has added the headers already, as it does to every answer. */
    static void preflight(Call call) {
        if (call.header("origin") == null || call.header(Cors.REQUEST_METHOD) == null) {
            throw S3Error.BAD_REQUEST.because("A preflight needs Origin and Access-Control-Request-Method.");
        } else if (Cors.headers(call.store(), call.request()).isEmpty()) {
            throw S3Error.ACCESS_FORBIDDEN.because(
                    "No CORS rule of this bucket allows this origin, method and headers.");
        }
    }

    static void putLifecycle(Call call) {
        call.store().documents().put(call.bucket(), Document.LIFECYCLE, call.xml(Lifecycle.ROOT, Lifecycle::document));
    }

    static void putEncryption(Call call) {
        String root = "ServerSideEncryptionConfiguration";
        String byDefault = "ApplyServerSideEncryptionByDefault";
        XmlElement setting = call.xml(
                root,
                configuration -> configuration
                        .only("Rule")
                        .require("Rule")
                        .only(byDefault, "BucketKeyEnabled")
                        .require(byDefault));
        EncryptionHeaders.requireOfStore(
                call, setting.require("SSEAlgorithm").leaf().strip());
        if (!requireNonNullElse(setting.value("KMSMasterKeyID"), "").isEmpty()) {
            throw S3Error.INVALID_ARGUMENT.because("AES256 takes no KMSMasterKeyID.");
        }
        call.store()
                .documents()
                .put(
                        call.bucket(),
                        Document.ENCRYPTION,
                        XmlWriter.document(root)
                                .open("Rule")
                                .open(byDefault)
                                .element("SSEAlgorithm", CustomerKey.ALGORITHM)
                                .close()
                                .element("BucketKeyEnabled", false)
                                .finish());
    }
}
