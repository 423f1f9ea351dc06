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

    static void getBucketAcl(OperationContext context) throws IOException {
        context.respond(document(context.bucket().accessSettings().acl()));
    }

    static void putBucketAcl(OperationContext context) {
        Acl acl = RequestAcl.replacement(context, context.bucket().owner());
        context.store()
                .buckets()
                .updateAccessSettings(
                        context.bucket(), old -> new BucketAccessSettings(acl, old.ownership(), old.block()));
    }

    static void getObjectAcl(OperationContext context) throws IOException {
        Version version = context.store().reads().require(context.selector());
        context.setVersionHeader(version);
        context.respond(document(context.bucket()
                .accessSettings()
                .effectiveObjectAcl(version.object().attributes().acl())));
    }

    static void putObjectAcl(OperationContext context) {
        VersionSelector selector = context.selector();
        Acl before =
                context.store().reads().require(selector).object().attributes().acl();
        Acl acl = RequestAcl.replacement(
                context,
                context.bucket().accessSettings().effectiveObjectAcl(before).owner());
        context.setVersionHeader(context.store().writes().updateAcl(selector, old -> {
            if (!old.owner().equals(acl.owner())) {
                throw S3Error.OPERATION_ABORTED.because(
                        "The object was replaced by one with a different owner. Try again.");
            }
            return acl;
        }));
    }

    private static XmlWriter document(Acl acl) {
        XmlWriter xml = ResponseFields.canonicalUser(XmlWriter.document("AccessControlPolicy"), "Owner", acl.owner())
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
