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
final class Multipart {
    private static final String CHECKSUM_TYPE = "x-amz-checksum-type";
    private static final String CHECKSUM_ALGORITHM = "x-amz-checksum-algorithm";

    private static final String IF_INITIATED = "x-amz-if-match-initiated-time";

    private Multipart() {}

    static void create(OperationContext call) throws IOException {
        ObjectAddress address = call.address();
        MultipartChecksum checksum =
                MultipartChecksum.parse(call.header(CHECKSUM_ALGORITHM), call.header(CHECKSUM_TYPE));
        PendingUpload upload = call.store()
                .uploads()
                .create(
                        address,
                        requireNonNullElse(call.caller().name(), ""),
                        RequestFields.attributes(call),
                        checksum,
                        call.authorizer().settings());
        ResponseFields.versioningConfiguration(call, upload);
        if (checksum != null) {
            call.exchange().header(CHECKSUM_ALGORITHM, checksum.algorithm());
            call.exchange().header(CHECKSUM_TYPE, checksum.type());
        }
        call.reply(XmlWriter.document("InitiateMultipartUploadResult")
                .element("Bucket", address.bucket().name())
                .element("Key", address.key())
                .element("UploadId", upload.id()));
    }

    static void complete(OperationContext call) throws IOException {
        ObjectAddress address = call.address();
        UploadId id = RequestFields.uploadId(call);
        List<CompleteUploadRequest.NamedPart> parts = call.xmlBodies()
                .require(
                        Payload.withoutChecksumHeaders(call.request(), call.caller(), call.exchange()),
                        "CompleteMultipartUpload",
                        XmlBodies.MAX_LIST_BYTES,
                        request -> request.all("Part").stream()
                                .map(Multipart::namedPart)
                                .toList());
        String type = call.header(CHECKSUM_TYPE);
        var completion = new CompleteUploadRequest(
                parts,
                Checksum.find(algorithm -> call.header(algorithm.header())),
                type == null ? null : ChecksumType.parse(type),
                call.request().count("x-amz-mp-object-size"));
        CustomerKey key = EncryptionHeaders.key(call);
        Version version = call.store().uploads().complete(call.destination(), id, completion, key);
        StoredObject object = version.object();
        ResponseFields.written(call, version);
        call.reply(ResponseFields.checksum(
                XmlWriter.document("CompleteMultipartUploadResult")
                        .element("Location", call.exchange().url())
                        .element("Bucket", address.bucket().name())
                        .element("Key", address.key())
                        .element("ETag", object.etag()),
                object.body().revealed(object.attributes().encryption(), key).checksum()));
    }

    static void abort(OperationContext call) {
        UploadId id = RequestFields.uploadId(call);
        String initiated = call.header(IF_INITIATED);
        if (initiated != null) {
            Instant time = HeaderValues.time(initiated);
            if (time == null) {
                throw S3Error.INVALID_ARGUMENT.because(IF_INITIATED + " is not a time: " + initiated);
            }
            call.store().uploads().require(call.address(), id);
            if (time.getEpochSecond() != id.started().getEpochSecond()) {
                throw Preconditions.failed(IF_INITIATED);
            }
        }
        call.store().uploads().abort(call.address(), id);
        call.replyNoContent();
    }

    private static CompleteUploadRequest.NamedPart namedPart(XmlElement part) {
        PartNumber number = PartNumber.parse(part.require("PartNumber").text());
        ETag etag = ETag.parseOfPart(part.require("ETag").text());
        if (etag == null) {
            throw CompleteUploadRequest.NamedPart.invalid(number, "is named with a malformed ETag");
        }
        return new CompleteUploadRequest.NamedPart(number, etag, Checksum.find(algorithm -> {
            String value = part.value(algorithm.element());
            return value == null || value.isEmpty() ? null : value;
        }));
    }
}
