package org.onefold.s3.operation;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.ChecksumType;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.UploadSizes;
import org.onefold.s3.payload.BodySource;
import org.onefold.s3.payload.Payload;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.ObjectAttributes;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.WriteDestination;

/** PutObject and UploadPart. All that can be refused is refused before the body is asked for. */
final class PutObject {
    private PutObject() {}

    static void object(OperationContext call) throws IOException {
        publish(call, payload(call), UploadSizes.ANY, version -> {});
    }

    /** Starts to receive an object. Once it is durable and the answer's headers are set, {@code then} is called. */
    static void publish(OperationContext call, Payload payload, UploadSizes sizes, Consumer<Version> then)
            throws IOException {
        WriteDestination destination = call.destination();
        ObjectAttributes attributes = RequestFields.attributes(call);
        call.store().writes().precheck(destination, requireNonNullElse(payload.declaredLength(), 0L));
        ChecksumAlgorithm wanted = requireNonNullElse(checksumAlgorithm(call, payload), ChecksumAlgorithm.DEFAULT);
        receive(
                call,
                payload,
                attributes.encryption(),
                BodyCipher.WHOLE_OBJECT,
                wanted,
                sizes,
                UnaryOperator.identity(),
                body -> {
                    sizes.check(body.clear().length());
                    Version version = call.store().writes().put(destination, body.stored(), attributes);
                    ResponseFields.written(call, version);
                    call.exchange().header("x-amz-checksum-type", ChecksumType.FULL_OBJECT);
                    describe(call, body.clear());
                    Checksum checksum = body.clear().checksum();
                    call.exchange().header("x-amz-checksum-type", checksum == null ? null : checksum.type());
                    then.accept(version);
                });
    }

    static void part(OperationContext call) throws IOException {
        ObjectAddress address = call.address();
        PartNumber number = PartNumber.parse(call.query().text("partNumber"));
        PendingUpload upload = call.store().uploads().require(address, RequestFields.uploadId(call));
        Encryption encryption = upload.attributes().encryption();
        Payload payload = payload(call);
        call.store().uploads().precheck(address, upload.id(), number, requireNonNullElse(payload.declaredLength(), 0L));
        ChecksumAlgorithm wanted = upload.algorithm() != null ? upload.algorithm() : checksumAlgorithm(call, payload);
        var crc = new DefaultPartChecksum(upload);
        receive(call, payload, encryption, number.value(), wanted, UploadSizes.ANY, crc::wrap, body -> {
            call.store().uploads().putPart(address, upload.id(), number, body.stored(), crc.finish());
            EncryptionHeaders.describe(call, encryption);
            describe(call, body.clear());
        });
    }

    /** The algorithm that the request names, or else that of the checksum which it sends. A form has its own field. */
    private static @Nullable ChecksumAlgorithm checksumAlgorithm(OperationContext call, Payload payload) {
        String name = call.header("x-amz-sdk-checksum-algorithm");
        if (name == null && payload.checksumAlgorithm() == null) {
            name = call.header("x-amz-checksum-algorithm");
        }
        return name == null ? payload.checksumAlgorithm() : ChecksumAlgorithm.parse(name);
    }

    private static Payload payload(OperationContext call) {
        if (call.header("content-length") == null && call.header("transfer-encoding") == null) {
            throw S3Error.MISSING_CONTENT_LENGTH.because("An upload needs a Content-Length header.");
        }
        return call.payload();
    }

    /** Streams the payload through its checks and its cipher into the engine. */
    private static void receive(
            OperationContext call,
            Payload payload,
            Encryption encryption,
            int part,
            @Nullable ChecksumAlgorithm wanted,
            UploadSizes sizes,
            UnaryOperator<OutputStream> wrapper,
            UploadTransfer.Commit commit)
            throws IOException {
        long maxBytes = sizes.maxBytes();
        BodyCipher cipher = BodyCipher.of(encryption, EncryptionHeaders.key(call));
        PendingBody body = PendingBody.fromClient(
                call.store(),
                call.bucket().settings().writeOptions(),
                cipher,
                part,
                Math.min(maxBytes, requireNonNullElse(payload.declaredLength(), maxBytes)));
        call.exchange().closeAfterTransfers(body::close);
        call.exchange().holds(cipher.writerBytes());
        BodySource source = payload.streamTo(wrapper.apply(body.out()), wanted, maxBytes, sizes::tooLarge);
        call.exchange().continueWith(new UploadTransfer(body, source, commit));
    }

    static void describe(OperationContext call, ObjectBody body) {
        call.exchange().header("ETag", body.etag());
        Checksum checksum = body.checksum();
        if (checksum != null) {
            call.exchange().header(checksum.algorithm().header(), checksum);
        }
    }
}
