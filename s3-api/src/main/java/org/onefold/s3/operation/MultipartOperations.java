package org.onefold.s3.operation;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumType;
import org.onefold.s3.checksum.MultipartChecksum;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.model.UploadId;
import org.onefold.s3.payload.Payload;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.CompleteUploadRequest;
import org.onefold.s3.store.ListPage;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.StoredObject;
import org.onefold.s3.store.UploadedPart;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlWriter;

/** The multipart upload operations that carry no data: create, complete, abort, ListParts and ListMultipartUploads. */
final class MultipartOperations {
    private static final String CHECKSUM_TYPE = "x-amz-checksum-type";
    private static final String CHECKSUM_ALGORITHM = "x-amz-checksum-algorithm";

    private static final String IF_INITIATED = "x-amz-if-match-initiated-time";

    private MultipartOperations() {}

    static void create(OperationContext context) throws IOException {
        ObjectAddress address = context.address();
        MultipartChecksum checksum =
                MultipartChecksum.parse(context.header(CHECKSUM_ALGORITHM), context.header(CHECKSUM_TYPE));
        PendingUpload upload = context.store()
                .uploads()
                .create(
                        address,
                        requireNonNullElse(context.caller().name(), ""),
                        RequestFields.attributes(context),
                        checksum,
                        context.authorizer().settings());
        ResponseFields.setEncryptionAndLifecycleHeaders(context, upload);
        if (checksum != null) {
            context.exchange().header(CHECKSUM_ALGORITHM, checksum.algorithm());
            context.exchange().header(CHECKSUM_TYPE, checksum.type());
        }
        context.respond(XmlWriter.document("InitiateMultipartUploadResult")
                .element("Bucket", address.bucket().name())
                .element("Key", address.key())
                .element("UploadId", upload.id()));
    }

    static void complete(OperationContext context) throws IOException {
        ObjectAddress address = context.address();
        UploadId id = RequestFields.uploadId(context);
        List<CompleteUploadRequest.CompletedPart> parts = context.xmlBodies()
                .require(
                        Payload.withoutChecksumHeaders(context.request(), context.caller(), context.exchange()),
                        "CompleteMultipartUpload",
                        XmlBodies.MAX_LIST_BYTES,
                        request -> request.all("Part").stream()
                                .map(MultipartOperations::completedPart)
                                .toList());
        String type = context.header(CHECKSUM_TYPE);
        var completion = new CompleteUploadRequest(
                parts,
                Checksum.find(algorithm -> context.header(algorithm.header())),
                type == null ? null : ChecksumType.parse(type),
                context.request().count("x-amz-mp-object-size"));
        CustomerKey key = EncryptionHeaders.key(context);
        Version version = context.store().uploads().complete(context.destination(), id, completion, key);
        StoredObject object = version.object();
        ResponseFields.setWriteHeaders(context, version);
        context.respond(ResponseFields.checksum(
                XmlWriter.document("CompleteMultipartUploadResult")
                        .element("Location", context.exchange().url())
                        .element("Bucket", address.bucket().name())
                        .element("Key", address.key())
                        .element("ETag", object.etag()),
                object.body().unmasked(object.attributes().encryption(), key).checksum()));
    }

    static void abort(OperationContext context) {
        UploadId id = RequestFields.uploadId(context);
        String initiated = context.header(IF_INITIATED);
        if (initiated != null) {
            Instant time = HeaderValues.parseTime(initiated);
            if (time == null) {
                throw S3Error.INVALID_ARGUMENT.because(IF_INITIATED + " is not a valid time: " + initiated);
            }
            context.store().uploads().require(context.address(), id);
            if (time.getEpochSecond() != id.initiated().getEpochSecond()) {
                throw Preconditions.failed(IF_INITIATED);
            }
        }
        context.store().uploads().abort(context.address(), id);
        context.respondNoContent();
    }

    private static CompleteUploadRequest.CompletedPart completedPart(XmlElement part) {
        PartNumber number = PartNumber.parse(part.require("PartNumber").text());
        ETag etag = ETag.parseOfPart(part.require("ETag").text());
        if (etag == null) {
            throw CompleteUploadRequest.CompletedPart.invalid(number, "is listed with a malformed ETag");
        }
        return new CompleteUploadRequest.CompletedPart(number, etag, Checksum.find(algorithm -> {
            String value = part.value(algorithm.element());
            return value == null || value.isEmpty() ? null : value;
        }));
    }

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
