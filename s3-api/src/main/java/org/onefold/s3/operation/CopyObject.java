package org.onefold.s3.operation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.ChecksumType;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.ObjectWrites;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.StoredObject;
import org.onefold.s3.store.VersionSelector;
import org.onefold.s3.store.WriteAttributes;
import org.onefold.s3.store.WriteDestination;
import org.onefold.s3.xml.XmlWriter;

/**
 * CopyObject. A copy stores no new data unless it crosses domains or involves SSE-C. It otherwise reads the data only
 * to compute a checksum that is not yet known.
 */
final class CopyObject {
    /** Any of these headers makes a copy onto itself a real change, and so a valid request. */
    private static final List<String> CHANGES = List.of(
            "x-amz-checksum-algorithm",
            "x-amz-storage-class",
            Metadata.REDIRECT,
            EncryptionHeaders.SERVER_SIDE_ENCRYPTION,
            EncryptionHeaders.CUSTOMER_ALGORITHM,
            EncryptionHeaders.SOURCE_ALGORITHM);

    private final OperationContext context;
    private final WriteDestination destination;
    private final WriteAttributes requestedAttributes;
    private final boolean replacesMetadata;
    private final boolean replacesTags;
    private final VersionSelector sourceSelector;

    private CopyObject(OperationContext context) {
        this.context = context;
        this.destination = context.destination();
        this.requestedAttributes = RequestFields.attributes(context);
        this.replacesMetadata = replaces(context, "x-amz-metadata-directive");
        this.replacesTags = replaces(context, "x-amz-tagging-directive");
        this.sourceSelector = context.authorizer().copySource(!replacesTags);
    }

    static void copy(OperationContext context) throws IOException {
        new CopyObject(context).copy();
    }

    private void copy() throws IOException {
        if (context.header(CopySources.RANGE) != null) {
            throw S3Error.INVALID_ARGUMENT.because("CopyObject cannot copy a range. Use UploadPartCopy.");
        }
        if (sourceSelector.id() == null
                && sourceSelector.address().equals(destination.address())
                && !replacesMetadata
                && CHANGES.stream().allMatch(name -> context.header(name) == null)) {
            throw S3Error.INVALID_REQUEST.because(
                    "A copy of an object onto itself must change something; use x-amz-metadata-directive: REPLACE.");
        }
        String name = context.header("x-amz-checksum-algorithm");
        ChecksumAlgorithm algorithm = name == null ? null : ChecksumAlgorithm.parse(name);
        boolean rewrites =
                !context.bucket().mayShareWith(sourceSelector.address().bucket())
                        || requestedAttributes.encryption().isSseC()
                        || EncryptionHeaders.sourceKey(context) != null;
        if (algorithm == null && !rewrites) {
            publish(BodyCipher.PLAINTEXT, source -> {
                // Throws if the source uses SSE-C, because the request has no key for it.
                BodyCipher.of(source.attributes().encryption(), null);
                return new StoredObject(copied(source.body()), source.attributes(), source.upload());
            });
            return;
        }
        try (OpenObject openObject = CopySources.open(context, sourceSelector)) {
            CopySources.checkPreconditions(context, openObject.version());
            if (rewrites) {
                rewrite(openObject, algorithm);
            } else {
                ObjectBody body = copied(withChecksum(openObject, requireNonNull(algorithm)));
                publish(
                        BodyCipher.PLAINTEXT,
                        source -> new StoredObject(
                                body, requireUnchanged(source, openObject).attributes(), source.upload()));
            }
        }
    }

    /** A copy onto itself keeps its deduplication state, because its segments were stored for this object. */
    private ObjectBody copied(ObjectBody body) {
        return sourceSelector.address().equals(destination.address()) ? body : body.copied();
    }

    private void rewrite(OpenObject openObject, @Nullable ChecksumAlgorithm algorithm) throws IOException {
        context.store().writes().precheck(destination, openObject.body().length());
        BodyCipher cipher = BodyCipher.of(requestedAttributes.encryption(), EncryptionHeaders.key(context));
        Checksum old = openObject.body().checksum();
        ChecksumAlgorithm wanted =
                requireNonNullElse(algorithm, old == null ? ChecksumAlgorithm.DEFAULT : old.algorithm());
        try (BodyUpload body = CopySources.rewrite(
                context,
                openObject,
                new ByteRange(0, openObject.body().length()),
                cipher,
                BodyCipher.WHOLE_OBJECT,
                wanted,
                UnaryOperator.identity())) {
            publish(
                    cipher,
                    source -> new StoredObject(
                            body.stored(), requireUnchanged(source, openObject).attributes(), null));
        }
    }

    /** Commits the copy and responds. {@code content} receives the source as the transaction sees it. */
    private void publish(BodyCipher cipher, UnaryOperator<StoredObject> content) throws IOException {
        ObjectWrites.CopyResult copied = context.store().writes().copy(sourceSelector, destination, source -> {
            CopySources.checkPreconditions(context, source);
            StoredObject object = content.apply(source.object());
            WriteAttributes old = object.attributes();
            WriteAttributes attributes = requestedAttributes
                    .with(
                            replacesMetadata
                                    ? requestedAttributes.metadata()
                                    : old.metadata().withRedirectOf(requestedAttributes.metadata()))
                    .with((replacesTags ? requestedAttributes : old).tags());
            return new StoredObject(object.body(), attributes, object.upload());
        });
        ObjectBody body = copied.copy().object().body().toggleChecksumMask(cipher);
        ResponseFields.setWriteHeaders(context, copied.copy());
        CopySources.setVersionHeader(context, copied.source());
        context.respond(ResponseFields.checksum(
                XmlWriter.document("CopyObjectResult")
                        .element("LastModified", copied.copy().lastModified())
                        .element("ETag", body.etag()),
                body.checksum()));
    }

    private static StoredObject requireUnchanged(StoredObject source, OpenObject read) {
        // Do not compare manifests, because the optimize job may have replaced the manifest.
        if (!source.etag().equals(read.object().etag())
                || !Objects.equals(source.upload(), read.object().upload())) {
            throw S3Error.OPERATION_ABORTED.because("The source was replaced while it was read. Try again.");
        }
        return source;
    }

    private static ObjectBody withChecksum(OpenObject source, ChecksumAlgorithm algorithm) throws IOException {
        ObjectBody body = source.body();
        Checksum known = body.checksum();
        if (known != null && known.algorithm() == algorithm && known.type() == ChecksumType.FULL_OBJECT) {
            return body;
        }
        Digest digest = algorithm.start();
        source.copyTo(digest.asStream(), new ByteRange(0, body.length()));
        return body.with(Checksum.of(algorithm, digest.finish()));
    }

    private static boolean replaces(OperationContext context, String directive) {
        String value = requireNonNullElse(context.header(directive), "COPY");
        if (!value.equalsIgnoreCase("COPY") && !value.equalsIgnoreCase("REPLACE")) {
            throw S3Error.INVALID_ARGUMENT.because(directive + " must be COPY or REPLACE.");
        }
        return value.equalsIgnoreCase("REPLACE");
    }
}
