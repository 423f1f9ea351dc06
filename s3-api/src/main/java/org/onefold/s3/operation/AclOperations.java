package org.onefold.s3.operation;

import java.io.IOException;
import java.util.Comparator;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Acl;
import org.onefold.s3.store.BucketAccessSettings;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionSelector;
import org.onefold.s3.xml.XmlWriter;

/** GetBucketAcl, PutBucketAcl, GetObjectAcl and PutObjectAcl. */
final class AclOperations {
    private static final String TYPE = "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:type=";

    private AclOperations() {}

    static void getOfBucket(OperationContext call) throws IOException {
        call.reply(document(call.bucket().accessSettings().acl()));
    }

    static void putOfBucket(OperationContext call) {
        Acl acl = RequestAcl.replacement(call, call.bucket().owner());
        call.store()
                .buckets()
                .changeSharing(call.bucket(), old -> new BucketAccessSettings(acl, old.ownership(), old.block()));
    }

    static void getOfObject(OperationContext call) throws IOException {
        Version version = call.store().reads().require(call.selector());
        call.describeVersion(version);
        call.reply(document(call.bucket()
                .accessSettings()
                .ofObject(version.object().attributes().acl())));
    }

    static void putOfObject(OperationContext call) {
        VersionSelector selector = call.selector();
        Acl before =
                call.store().reads().require(selector).object().attributes().acl();
        Acl acl = RequestAcl.replacement(
                call, call.bucket().accessSettings().ofObject(before).owner());
        call.describeVersion(call.store().writes().share(selector, old -> {
            if (!old.owner().equals(acl.owner())) {
                throw S3Error.OPERATION_ABORTED.because("The object was replaced by another owner's. Try again.");
            }
            return acl;
        }));
    }

    private static XmlWriter document(Acl acl) {
        XmlWriter xml = ResponseFields.person(XmlWriter.document("AccessControlPolicy"), "Owner", acl.owner())
                .open("AccessControlList");
        Comparator<Acl.Entry> groupsFirst =
                Comparator.comparing(entry -> !entry.grantee().isGroup());
        for (Acl.Entry entry : acl.entries().stream().sorted(groupsFirst).toList()) {
            String id = entry.grantee().id();
            xml.open("Grant");
            if (entry.grantee().isGroup()) {
                xml.open("Grantee", TYPE + "\"Group\"").element("URI", id);
            } else {
                xml.open("Grantee", TYPE + "\"CanonicalUser\"")
                        .element("ID", id)
                        .element("DisplayName", id);
            }
            xml.close().element("Permission", entry.permission()).close();
        }
        return xml;
    }
}
