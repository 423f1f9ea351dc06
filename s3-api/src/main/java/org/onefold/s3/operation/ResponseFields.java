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

/** The headers and elements that several operations share. */
final class ResponseFields {
    /** Any class is accepted, and all objects are kept alike. */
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

    /** Answers a write with what is known of the new version. */
    static void setWriteHeaders(OperationContext context, Version version) {
        context.exchange().header("x-amz-version-id", version.id().isNull() ? null : version.id());
        setEncryptionAndLifecycleHeaders(context, version);
    }

    /** Says how a version is encrypted, and when it expires. */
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

    /** Says how an upload is encrypted, and when it is aborted. */
    static void setEncryptionAndLifecycleHeaders(OperationContext context, PendingUpload upload) {
        EncryptionHeaders.setResponseHeaders(context, upload.attributes().encryption());
        LifecycleConfiguration.of(context.store(), context.bucket())
                .abortDeadline(context.address().key(), upload.id())
                .ifPresent(due -> {
                    context.exchange().header("x-amz-abort-date", due.time());
                    context.exchange().header("x-amz-abort-rule-id", PercentCoding.encodePath(due.ruleId()));
                });
    }

    /** Writes what a listing says of a version. */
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
