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
import org.onefold.s3.store.Part;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.xml.XmlWriter;

/** ListParts and ListMultipartUploads. */
final class ListMultipart {
    private ListMultipart() {}

    static void parts(OperationContext call) throws IOException {
        ObjectAddress address = call.address();
        int max = call.query().count("max-parts", S3Limits.MAX_ENTRIES, S3Limits.MAX_ENTRIES);
        int marker = call.query().count("part-number-marker", 0, PartNumber.MAX);
        PendingUpload upload = call.store().uploads().require(address, RequestFields.uploadId(call));
        List<Part> found = call.store().uploads().parts(address, upload.id(), marker, max + 1);
        CustomerKey key = EncryptionHeaders.key(call);
        List<Part> parts = found.stream()
                .limit(max)
                .map(part -> part.revealed(upload.attributes().encryption(), key))
                .toList();
        ResponseFields.versioningConfiguration(call, upload);
        XmlWriter xml = XmlWriter.document("ListPartsResult")
                .element("Bucket", address.bucket().name())
                .element("Key", address.key());
        describe(xml, address.bucket(), upload)
                .element("PartNumberMarker", marker)
                .element(
                        "NextPartNumberMarker",
                        parts.isEmpty()
                                ? marker
                                : parts.get(parts.size() - 1).number().value())
                .element("MaxParts", max)
                .element("IsTruncated", max > 0 && found.size() > max);
        for (Part part : parts) {
            xml.open("Part")
                    .element("PartNumber", part.number())
                    .element("LastModified", part.lastModified())
                    .element("ETag", part.body().etag())
                    .element("Size", part.body().length());
            ResponseFields.checksumValue(xml, part.body().checksum()).close();
        }
        call.reply(xml);
    }

    static void uploads(OperationContext call) throws IOException {
        var form = new ListParameters(call.query(), "max-uploads");
        Bucket bucket = call.bucket();
        String keyMarker = call.query().text("key-marker");
        String idMarker = keyMarker.isEmpty() ? "" : call.query().text("upload-id-marker");
        UploadId after = UploadId.parse(idMarker);
        if (after == null && !idMarker.isEmpty()) {
            throw S3Error.INVALID_ARGUMENT.because("upload-id-marker is not the ID of an upload.");
        }
        ListPage<PendingUpload> page = call.store().uploads().list(bucket, form.after(keyMarker), after);
        XmlWriter xml = form.describe(
                        XmlWriter.document("ListMultipartUploadsResult").element("Bucket", bucket.name()), page)
                .element("KeyMarker", form.encode(keyMarker))
                .element("UploadIdMarker", idMarker)
                .element("MaxUploads", form.pageSize());
        ListPage.Entry<PendingUpload> next = page.next();
        if (next != null) {
            PendingUpload last = next.value();
            xml.element("NextKeyMarker", form.encode(next.name()))
                    .element("NextUploadIdMarker", last == null ? "" : last.id());
        }
        page.forEachValue((key, upload) -> describe(xml.open("Upload").element("Key", form.encode(key)), bucket, upload)
                .element("Initiated", upload.id().started())
                .close());
        call.reply(form.commonPrefixes(xml, page));
    }

    private static XmlWriter describe(XmlWriter xml, Bucket bucket, PendingUpload upload) {
        MultipartChecksum checksum = upload.checksum();
        String owner =
                bucket.accessSettings().ofObject(upload.attributes().acl()).owner();
        ResponseFields.person(
                xml.element("UploadId", upload.id()),
                "Initiator",
                upload.initiator().isEmpty() ? owner : upload.initiator());
        return ResponseFields.person(xml, "Owner", owner)
                .element("StorageClass", ResponseFields.STORAGE_CLASS)
                .element("ChecksumAlgorithm", upload.algorithm())
                .element("ChecksumType", checksum == null ? null : checksum.type());
    }
}
