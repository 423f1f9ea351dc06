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
    static void written(OperationContext call, Version version) {
        call.exchange().header("x-amz-version-id", version.id().isNull() ? null : version.id());
        versioningConfiguration(call, version);
    }

    /** Says how a version is encrypted, and when it expires. */
    static void versioningConfiguration(OperationContext call, Version version) {
        EncryptionHeaders.describe(call, version.object().attributes().encryption());
        LifecycleConfiguration.of(call.store(), call.bucket())
                .expiry(call.address().key(), version)
                .ifPresent(due -> call.exchange()
                        .header(
                                "x-amz-expiration",
                                "expiry-date=\"" + HeaderValues.httpDate(due.time()) + "\", rule-id=\""
                                        + PercentCoding.encodePath(due.ruleId()) + '"'));
    }

    /** Says how an upload is encrypted, and when it is aborted. */
    static void versioningConfiguration(OperationContext call, PendingUpload upload) {
        EncryptionHeaders.describe(call, upload.attributes().encryption());
        LifecycleConfiguration.of(call.store(), call.bucket())
                .abortion(call.address().key(), upload.id())
                .ifPresent(due -> {
                    call.exchange().header("x-amz-abort-date", due.time());
                    call.exchange().header("x-amz-abort-rule-id", PercentCoding.encodePath(due.ruleId()));
                });
    }

    /** Writes what a listing says of a version. */
    static XmlWriter summary(XmlWriter xml, Version version) {
        xml.element("LastModified", version.lastModified());
        if (version.isMarker()) {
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
        return person(
                xml,
                "Owner",
                version.isMarker()
                        ? bucket.owner()
                        : bucket.accessSettings()
                                .ofObject(version.object().attributes().acl())
                                .owner());
    }

    static XmlWriter person(XmlWriter xml, String role, String name) {
        return xml.open(role).element("ID", name).element("DisplayName", name).close();
    }
}
