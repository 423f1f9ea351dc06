package org.onefold.s3.operation;

import java.io.IOException;
import java.util.List;
import org.onefold.s3.checksum.MultipartChecksum;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.model.UploadId;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.ListPage;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.UploadedPart;
import org.onefold.s3.xml.XmlWriter;

/** ListParts and ListMultipartUploads. */
final class ListMultipart {
    private ListMultipart() {}

    static void listParts(OperationContext context) throws IOException {
        ObjectAddress address = context.address();
        int max = context.query().count("max-parts", S3Limits.MAX_ENTRIES, S3Limits.MAX_ENTRIES);
        int marker = context.query().count("part-number-marker", 0, PartNumber.MAX);
        PendingUpload upload = context.store().uploads().require(address, RequestFields.uploadId(context));
        List<UploadedPart> found = context.store().uploads().parts(address, upload.id(), marker, max + 1);
        CustomerKey key = EncryptionHeaders.key(context);
        List<UploadedPart> parts = found.stream()
                .limit(max)
                .map(part -> part.unmasked(upload.attributes().encryption(), key))
                .toList();
        ResponseFields.setEncryptionAndLifecycleHeaders(context, upload);
        XmlWriter xml = XmlWriter.document("ListPartsResult")
                .element("Bucket", address.bucket().name())
                .element("Key", address.key());
        writeUpload(xml, address.bucket(), upload)
                .element("PartNumberMarker", marker)
                .element(
                        "NextPartNumberMarker",
                        parts.isEmpty()
                                ? marker
                                : parts.get(parts.size() - 1).number().value())
                .element("MaxParts", max)
                .element("IsTruncated", max > 0 && found.size() > max);
        for (UploadedPart part : parts) {
            xml.open("Part")
                    .element("PartNumber", part.number())
                    .element("LastModified", part.lastModified())
                    .element("ETag", part.body().etag())
                    .element("Size", part.body().length());
            ResponseFields.checksumValue(xml, part.body().checksum()).close();
        }
        context.respond(xml);
    }

    static void listUploads(OperationContext context) throws IOException {
        var parameters = new ListParameters(context.query(), "max-uploads");
        Bucket bucket = context.bucket();
        String keyMarker = context.query().text("key-marker");
        String idMarker = keyMarker.isEmpty() ? "" : context.query().text("upload-id-marker");
        UploadId after = UploadId.parse(idMarker);
        if (after == null && !idMarker.isEmpty()) {
            throw S3Error.INVALID_ARGUMENT.because("upload-id-marker is not the ID of an upload.");
        }
        ListPage<PendingUpload> page = context.store().uploads().list(bucket, parameters.queryAfter(keyMarker), after);
        XmlWriter xml = parameters
                .writeTo(XmlWriter.document("ListMultipartUploadsResult").element("Bucket", bucket.name()), page)
                .element("KeyMarker", parameters.encode(keyMarker))
                .element("UploadIdMarker", idMarker)
                .element("MaxUploads", parameters.pageSize());
        ListPage.Entry<PendingUpload> next = page.next();
        if (next != null) {
            PendingUpload last = next.value();
            xml.element("NextKeyMarker", parameters.encode(next.name()))
                    .element("NextUploadIdMarker", last == null ? "" : last.id());
        }
        page.forEachValue((key, upload) -> writeUpload(
                        xml.open("Upload").element("Key", parameters.encode(key)), bucket, upload)
                .element("Initiated", upload.id().initiated())
                .close());
        context.respond(parameters.commonPrefixes(xml, page));
    }

    private static XmlWriter writeUpload(XmlWriter xml, Bucket bucket, PendingUpload upload) {
        MultipartChecksum checksum = upload.checksum();
        String owner = bucket.accessSettings()
                .effectiveObjectAcl(upload.attributes().acl())
                .owner();
        ResponseFields.canonicalUser(
                xml.element("UploadId", upload.id()),
                "Initiator",
                upload.initiator().isEmpty() ? owner : upload.initiator());
        return ResponseFields.canonicalUser(xml, "Owner", owner)
                .element("StorageClass", ResponseFields.STORAGE_CLASS)
                .element("ChecksumAlgorithm", upload.algorithm())
                .element("ChecksumType", checksum == null ? null : checksum.type());
    }
}
