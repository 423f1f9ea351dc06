package org.onefold.s3.operation;

import static java.util.Objects.requireNonNullElse;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Domain;
import org.onefold.engine.Upload;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Limits;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.payload.Payload;
import org.onefold.s3.store.Address;
import org.onefold.s3.store.Attributes;
import org.onefold.s3.store.Body;
import org.onefold.s3.store.Destination;
import org.onefold.s3.store.PendingUpload;

/** PutObject and UploadPart. All that can be refused is refused before the body is asked for. */
final class PutObject {
    private PutObject() {}

    static void object(Call call) {
        Destination destination = call.destination();
        Attributes attributes = RequestFields.attributes(call);
        call.store().writes().precheck(destination);
        String algorithm = call.header("x-amz-sdk-checksum-algorithm");
        Checksum checksum = receive(
                call,
                algorithm == null ? null : ChecksumAlgorithm.parse(algorithm),
                body -> ResponseFields.written(call, call.store().writes().put(destination, body, attributes)));
        call.exchange().header("x-amz-checksum-type", checksum == null ? null : checksum.type());
    }

    static void part(Call call) {
        Address address = call.address();
        PartNumber number = PartNumber.parse(call.query().text("partNumber"));
        PendingUpload upload = call.store().uploads().require(address, RequestFields.uploadId(call));
        receive(call, upload.algorithm(), body -> call.store().uploads().putPart(address, upload.id(), number, body));
    }

    /** Stores the body, answers with its digests, and returns its checksum. */
    private static @Nullable Checksum receive(Call call, @Nullable ChecksumAlgorithm wanted, Consumer<Body> commit) {
        if (call.header("content-length") == null && call.header("transfer-encoding") == null) {
            throw S3Error.MISSING_CONTENT_LENGTH.because("An upload needs a Content-Length header.");
        }
        Payload payload = call.payload();
        long mostBytes = requireNonNullElse(payload.declaredLength(), Limits.MOST_UPLOAD_BYTES);
        try (Upload upload = call.store().engine().upload(Domain.DEFAULT, mostBytes)) {
            BodyDigests.Result digests = payload.transferTo(upload, wanted, Limits.MOST_UPLOAD_BYTES, Limits::tooLarge);
            commit.accept(new Body(upload.finish(), digests.etag(), digests.checksum()));
            call.exchange().header("ETag", digests.etag());
            Checksum checksum = digests.checksum();
            if (checksum != null) {
                call.exchange().header(checksum.algorithm().header(), checksum);
            }
            return checksum;
        }
    }
}
