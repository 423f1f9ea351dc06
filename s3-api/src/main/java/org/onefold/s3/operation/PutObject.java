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
import org.onefold.s3.model.UploadSizeRange;
import org.onefold.s3.payload.BodySource;
import org.onefold.s3.payload.Payload;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.WriteAttributes;
import org.onefold.s3.store.WriteDestination;

/** PutObject and UploadPart. Every check that does not need the body runs before the body is requested. */
final class PutObject {
    private PutObject() {}

    static void putObject(OperationContext context) throws IOException {
        publish(context, payload(context), UploadSizeRange.ANY, version -> {});
    }

    /**
     * Starts to receive an object. Calls {@code afterCommit} when the object is durable and the response headers are
     * set.
     */
    static void publish(OperationContext context, Payload payload, UploadSizeRange sizes, Consumer<Version> afterCommit)
            throws IOException {
        WriteDestination destination = context.destination();
        WriteAttributes attributes = RequestFields.attributes(context);
        context.store().writes().precheck(destination, requireNonNullElse(payload.declaredLength(), 0L));
        ChecksumAlgorithm wanted = requireNonNullElse(checksumAlgorithm(context, payload), ChecksumAlgorithm.DEFAULT);
        receive(
                context,
                payload,
                attributes.encryption(),
                BodyCipher.WHOLE_OBJECT,
                wanted,
                sizes,
                UnaryOperator.identity(),
                body -> {
                    sizes.check(body.plaintext().length());
                    Version version = context.store().writes().put(destination, body.stored(), attributes);
                    ResponseFields.setWriteHeaders(context, version);
                    context.exchange().header("x-amz-checksum-type", ChecksumType.FULL_OBJECT);
                    setDigestHeaders(context, body.plaintext());
                    Checksum checksum = body.plaintext().checksum();
                    context.exchange().header("x-amz-checksum-type", checksum == null ? null : checksum.type());
                    afterCommit.accept(version);
                });
    }

    static void uploadPart(OperationContext context) throws IOException {
        ObjectAddress address = context.address();
        PartNumber number = PartNumber.parse(context.query().text("partNumber"));
        PendingUpload upload = context.store().uploads().require(address, RequestFields.uploadId(context));
        Encryption encryption = upload.attributes().encryption();
        Payload payload = payload(context);
        context.store()
                .uploads()
                .precheck(address, upload.id(), number, requireNonNullElse(payload.declaredLength(), 0L));
        ChecksumAlgorithm wanted =
                upload.algorithm() != null ? upload.algorithm() : checksumAlgorithm(context, payload);
        var crc = new DefaultPartChecksum(upload);
        receive(context, payload, encryption, number.value(), wanted, UploadSizeRange.ANY, crc::wrap, body -> {
            context.store().uploads().putPart(address, upload.id(), number, body.stored(), crc.finish());
            EncryptionHeaders.setResponseHeaders(context, encryption);
            setDigestHeaders(context, body.plaintext());
        });
    }

    /**
     * The algorithm that the request names, or else that of the checksum it sends. A form names it in a different
     * field.
     */
    private static @Nullable ChecksumAlgorithm checksumAlgorithm(OperationContext context, Payload payload) {
        String name = context.header("x-amz-sdk-checksum-algorithm");
        if (name == null && payload.checksumAlgorithm() == null) {
            name = context.header("x-amz-checksum-algorithm");
        }
        return name == null ? payload.checksumAlgorithm() : ChecksumAlgorithm.parse(name);
    }

    private static Payload payload(OperationContext context) {
        if (context.header("content-length") == null && context.header("transfer-encoding") == null) {
            throw S3Error.MISSING_CONTENT_LENGTH.because("An upload needs a Content-Length header.");
        }
        return context.payload();
    }

    /** Streams the payload through its checks and its cipher into the engine. */
    private static void receive(
            OperationContext context,
            Payload payload,
            Encryption encryption,
            int part,
            @Nullable ChecksumAlgorithm wanted,
            UploadSizeRange sizes,
            UnaryOperator<OutputStream> wrapper,
            UploadTransfer.Commit commit)
            throws IOException {
        long maxBytes = sizes.maxBytes();
        BodyCipher cipher = BodyCipher.of(encryption, EncryptionHeaders.key(context));
        BodyUpload body = BodyUpload.fromClient(
                context.store(),
                context.bucket().settings().writeOptions(),
                cipher,
                part,
                Math.min(maxBytes, requireNonNullElse(payload.declaredLength(), maxBytes)));
        context.exchange().closeAfterTransfers(body::close);
        context.exchange().addRetainedBytes(cipher.writerBytes());
        BodySource source = payload.streamTo(wrapper.apply(body.out()), wanted, maxBytes, sizes::tooLarge);
        context.exchange().continueWith(new UploadTransfer(body, source, commit));
    }

    static void setDigestHeaders(OperationContext context, ObjectBody body) {
        context.exchange().header("ETag", body.etag());
        Checksum checksum = body.checksum();
        if (checksum != null) {
            context.exchange().header(checksum.algorithm().header(), checksum);
        }
    }
}
