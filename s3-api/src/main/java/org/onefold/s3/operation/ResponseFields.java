package org.onefold.s3.operation;

import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.lifecycle.LifecycleConfiguration;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.XmlWriter;

/** Writes the response headers and XML elements that several operations share. */
final class ResponseFields {
    /** Requests may name any storage class, but all objects are stored the same way. */
    static final String STORAGE_CLASS = "STANDARD";

    private ResponseFields() {}

    /** Writes a part's checksum. */
    static XmlWriter checksumValue(XmlWriter xml, @Nullable Checksum checksum) {
        return checksum == null ? xml : xml.element(checksum.algorithm().element(), checksum);
    }

    /** Writes an object's checksum and its type. */
    static XmlWriter checksum(XmlWriter xml, @Nullable Checksum checksum) {
        return checksumValue(xml, checksum).element("ChecksumType", checksum == null ? null : checksum.type());
    }

    /** Sets the response headers that describe a newly written version. */
    static void setWriteHeaders(OperationContext context, Version version) {
        context.exchange().header("x-amz-version-id", version.id().isNull() ? null : version.id());
        setEncryptionAndLifecycleHeaders(context, version);
    }

    /** Sets the headers that report a version's encryption and expiration. */
    static void setEncryptionAndLifecycleHeaders(OperationContext context, Version version) {
        EncryptionHeaders.setResponseHeaders(
                context, version.object().attributes().encryption());
        LifecycleConfiguration.of(context.store(), context.bucket())
                .expirationDeadline(context.address().key(), version)
                .ifPresent(due -> context.exchange()
                        .header(
                                "x-amz-expiration",
                                "expiry-date=\"" + HeaderValues.httpDate(due.time()) + "\", rule-id=\""
                                        + PercentCoding.encodePath(due.ruleId()) + '"'));
    }

    /** Sets the headers that report a multipart upload's encryption and abort date. */
    static void setEncryptionAndLifecycleHeaders(OperationContext context, PendingUpload upload) {
        EncryptionHeaders.setResponseHeaders(context, upload.attributes().encryption());
        LifecycleConfiguration.of(context.store(), context.bucket())
                .abortDeadline(context.address().key(), upload.id())
                .ifPresent(due -> {
                    context.exchange().header("x-amz-abort-date", due.time());
                    context.exchange().header("x-amz-abort-rule-id", PercentCoding.encodePath(due.ruleId()));
                });
    }

    /** Writes the elements that describe a version in a listing. */
    static XmlWriter summary(XmlWriter xml, Version version) {
        xml.element("LastModified", version.lastModified());
        if (version.isDeleteMarker()) {
            return xml;
        }
        ObjectBody body = version.object().body();
        xml.element("ETag", body.etag());
        Checksum checksum = body.checksum();
        if (checksum != null) {
            xml.element("ChecksumAlgorithm", checksum.algorithm()).element("ChecksumType", checksum.type());
        }
        return xml.element("Size", body.length()).element("StorageClass", STORAGE_CLASS);
    }

    static XmlWriter owner(XmlWriter xml, Bucket bucket, Version version) {
        return canonicalUser(
                xml,
                "Owner",
                version.isDeleteMarker()
                        ? bucket.owner()
                        : bucket.accessSettings()
                                .effectiveObjectAcl(
                                        version.object().attributes().acl())
                                .owner());
    }

    static XmlWriter canonicalUser(XmlWriter xml, String role, String name) {
        return xml.open(role).element("ID", name).element("DisplayName", name).close();
    }
}
