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
final class BucketVersioning {
    private static final String ROOT = "VersioningConfiguration";

    private BucketVersioning() {}

    static void get(OperationContext call) throws IOException {
        Versioning versioning = call.bucket().versioningConfiguration().versioning();
        call.reply(XmlWriter.document(ROOT)
                .element(
                        "Status",
                        versioning == Versioning.OFF
                                ? null
                                : versioning == Versioning.ENABLED ? "Enabled" : "Suspended"));
    }

    static void put(OperationContext call) {
        Bucket bucket = call.bucket();
        boolean enabled = call.xml(ROOT, configuration -> {
            // The second spelling is the member's name in AWS's service model, which MinIO's clients send.
            configuration.only("Status", "MfaDelete", "MFADelete");
            if (Stream.of("MfaDelete", "MFADelete")
                    .anyMatch(name -> configuration.has(name) && configuration.choice(name, "Enabled", "Disabled"))) {
                throw S3Error.NOT_IMPLEMENTED.because("MFA delete is not implemented. Object lock protects versions.");
            }
            return configuration.choice("Status", "Enabled", "Suspended");
        });
        call.store()
                .buckets()
                .changeKeeping(bucket, versioningConfiguration -> versioningConfiguration.versioned(enabled));
    }

    static void list(OperationContext call) throws IOException {
        var form = new ListParameters(call.query(), "max-keys");
        Bucket bucket = call.bucket();
        String keyMarker = call.query().text("key-marker");
        String idMarker = call.query().text("version-id-marker");
        if (keyMarker.isEmpty() && !idMarker.isEmpty()) {
            throw S3Error.INVALID_ARGUMENT.because("version-id-marker needs a key-marker.");
        }
        ListPage<Version> page = call.store()
                .reads()
                .listVersions(bucket, form.after(keyMarker), idMarker.isEmpty() ? null : new VersionId(idMarker));
        XmlWriter xml = form.describe(XmlWriter.document("ListVersionsResult").element("Name", bucket.name()), page)
                .element("KeyMarker", form.encode(keyMarker))
                .element("VersionIdMarker", idMarker)
                .element("MaxKeys", form.pageSize());
        ListPage.Entry<Version> next = page.next();
        if (next != null) {
            Version last = next.value();
            xml.element("NextKeyMarker", form.encode(next.name()))
                    .element("NextVersionIdMarker", last == null ? null : last.id());
        }
        page.forEachValue((key, version) -> {
            xml.open(version.isMarker() ? "DeleteMarker" : "Version")
                    .element("Key", form.encode(key))
                    .element("VersionId", version.id())
                    .element("IsLatest", version.isLatest());
            ResponseFields.owner(ResponseFields.summary(xml, version), bucket, version)
                    .close();
        });
        call.reply(form.commonPrefixes(xml, page));
    }
}
