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
import org.onefold.s3.model.UploadId;
import org.onefold.s3.payload.Payload;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.store.CompleteUploadRequest;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.StoredObject;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlWriter;

/** CreateMultipartUpload, CompleteMultipartUpload and AbortMultipartUpload. */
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
                throw S3Error.INVALID_ARGUMENT.because(IF_INITIATED + " is not a time: " + initiated);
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
            throw CompleteUploadRequest.CompletedPart.invalid(number, "is named with a malformed ETag");
        }
        return new CompleteUploadRequest.CompletedPart(number, etag, Checksum.find(algorithm -> {
            String value = part.value(algorithm.element());
            return value == null || value.isEmpty() ? null : value;
        }));
    }
}
