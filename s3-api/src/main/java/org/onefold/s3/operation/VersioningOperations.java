package org.onefold.s3.operation;

import java.io.IOException;
import java.util.stream.Stream;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.model.Versioning;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.ListPage;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.XmlWriter;

/** GetBucketVersioning, PutBucketVersioning and ListObjectVersions. */
final class VersioningOperations {
    private static final String ROOT = "VersioningConfiguration";

    private VersioningOperations() {}

    static void get(OperationContext context) throws IOException {
        Versioning versioning = context.bucket().versioningConfiguration().versioning();
        context.respond(XmlWriter.document(ROOT)
                .element(
                        "Status",
                        versioning == Versioning.OFF
                                ? null
                                : versioning == Versioning.ENABLED ? "Enabled" : "Suspended"));
    }

    static void put(OperationContext context) {
        Bucket bucket = context.bucket();
        boolean enabled = context.parseXml(ROOT, configuration -> {
            // The second spelling is the member's name in AWS's service model, which MinIO's clients send.
            configuration.allowOnly("Status", "MfaDelete", "MFADelete");
            if (Stream.of("MfaDelete", "MFADelete")
                    .anyMatch(name -> configuration.has(name) && configuration.choice(name, "Enabled", "Disabled"))) {
                throw S3Error.NOT_IMPLEMENTED.because("MFA delete is not implemented. Object lock protects versions.");
            }
            return configuration.choice("Status", "Enabled", "Suspended");
        });
        context.store().buckets().updateVersioning(bucket, current -> current.withVersioning(enabled));
    }

    static void list(OperationContext context) throws IOException {
        var parameters = new ListParameters(context.query(), "max-keys");
        Bucket bucket = context.bucket();
        String keyMarker = context.query().text("key-marker");
        String idMarker = context.query().text("version-id-marker");
        if (keyMarker.isEmpty() && !idMarker.isEmpty()) {
            throw S3Error.INVALID_ARGUMENT.because("version-id-marker needs a key-marker.");
        }
        ListPage<Version> page = context.store()
                .reads()
                .listVersions(
                        bucket, parameters.queryAfter(keyMarker), idMarker.isEmpty() ? null : new VersionId(idMarker));
        XmlWriter xml = parameters
                .writeTo(XmlWriter.document("ListVersionsResult").element("Name", bucket.name()), page)
                .element("KeyMarker", parameters.encode(keyMarker))
                .element("VersionIdMarker", idMarker)
                .element("MaxKeys", parameters.pageSize());
        ListPage.Entry<Version> next = page.next();
        if (next != null) {
            Version last = next.value();
            xml.element("NextKeyMarker", parameters.encode(next.name()))
                    .element("NextVersionIdMarker", last == null ? null : last.id());
        }
        page.forEachValue((key, version) -> {
            xml.open(version.isDeleteMarker() ? "DeleteMarker" : "Version")
                    .element("Key", parameters.encode(key))
                    .element("VersionId", version.id())
                    .element("IsLatest", version.isLatest());
            ResponseFields.owner(ResponseFields.summary(xml, version), bucket, version)
                    .close();
        });
        context.respond(parameters.commonPrefixes(xml, page));
    }
}
