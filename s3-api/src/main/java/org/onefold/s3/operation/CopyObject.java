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
import org.onefold.s3.store.ObjectAttributes;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.ObjectWrites;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.StoredObject;
import org.onefold.s3.store.VersionSelector;
import org.onefold.s3.store.WriteDestination;
import org.onefold.s3.xml.XmlWriter;

/**
 * CopyObject. Unless it leaves its domain or a customer's key is involved, it stores no data, and reads it only for a
 * checksum that is not known yet.
 */
final class CopyObject {
    /** Headers that give a copy onto itself something to change. */
    private static final List<String> CHANGES = List.of(
            "x-amz-checksum-algorithm",
            "x-amz-storage-class",
            Metadata.REDIRECT,
            EncryptionHeaders.BY_STORE,
            EncryptionHeaders.CUSTOMER_ALGORITHM,
            EncryptionHeaders.SOURCE_ALGORITHM);

    private final OperationContext call;
    private final WriteDestination to;
    private final ObjectAttributes given;
    private final boolean newMetadata;
    private final boolean newTags;
    private final VersionSelector from;

    private CopyObject(OperationContext call) {
        this.call = call;
        this.to = call.destination();
        this.given = RequestFields.attributes(call);
        this.newMetadata = replaces(call, "x-amz-metadata-directive");
        this.newTags = replaces(call, "x-amz-tagging-directive");
        this.from = call.authorizer().source(!newTags);
    }

    static void copy(OperationContext call) throws IOException {
        new CopyObject(call).copy();
    }

    private void copy() throws IOException {
        if (call.header(CopySources.RANGE) != null) {
            throw S3Error.INVALID_ARGUMENT.because("Only a part can be copied from a range.");
        }
        if (from.id() == null
                && from.address().equals(to.address())
                && !newMetadata
                && CHANGES.stream().allMatch(name -> call.header(name) == null)) {
            throw S3Error.INVALID_REQUEST.because(
                    "A copy of an object onto itself must change something; use x-amz-metadata-directive: REPLACE.");
        }
        String name = call.header("x-amz-checksum-algorithm");
        ChecksumAlgorithm algorithm = name == null ? null : ChecksumAlgorithm.parse(name);
        boolean rewrites = !call.bucket().mayShareWith(from.address().bucket())
                || given.encryption().isByCustomer()
                || EncryptionHeaders.sourceKey(call) != null;
        if (algorithm == null && !rewrites) {
            publish(BodyCipher.CLEAR, source -> {
                // Refuses a source that is under a customer's key.
                BodyCipher.of(source.attributes().encryption(), null);
                return new StoredObject(copied(source.body()), source.attributes(), source.upload());
            });
            return;
        }
        try (OpenObject open = CopySources.open(call, from)) {
            CopySources.check(call, open.version());
            if (rewrites) {
                rewrite(open, algorithm);
            } else {
                ObjectBody body = copied(withChecksum(open, requireNonNull(algorithm)));
                publish(
                        BodyCipher.CLEAR,
                        source -> new StoredObject(body, unchanged(source, open).attributes(), source.upload()));
            }
        }
    }

    /** A copy onto itself is still the object that its segments were stored for. */
    private ObjectBody copied(ObjectBody body) {
        return from.address().equals(to.address()) ? body : body.copied();
    }

    private void rewrite(OpenObject open, @Nullable ChecksumAlgorithm algorithm) throws IOException {
        call.store().writes().precheck(to, open.body().length());
        BodyCipher cipher = BodyCipher.of(given.encryption(), EncryptionHeaders.key(call));
        Checksum old = open.body().checksum();
        ChecksumAlgorithm wanted =
                requireNonNullElse(algorithm, old == null ? ChecksumAlgorithm.DEFAULT : old.algorithm());
        try (PendingBody body = CopySources.rewrite(
                call,
                open,
                new ByteRange(0, open.body().length()),
                cipher,
                BodyCipher.WHOLE_OBJECT,
                wanted,
                UnaryOperator.identity())) {
            publish(
                    cipher,
                    source -> new StoredObject(
                            body.stored(), unchanged(source, open).attributes(), null));
        }
    }

    /** Commits and answers. The source that {@code content} is given is the one that the transaction sees. */
    private void publish(BodyCipher cipher, UnaryOperator<StoredObject> content) throws IOException {
        ObjectWrites.Copied copied = call.store().writes().copy(from, to, source -> {
            CopySources.check(call, source);
            StoredObject object = content.apply(source.object());
            ObjectAttributes old = object.attributes();
            ObjectAttributes attributes = given.with(
                            newMetadata ? given.metadata() : old.metadata().withRedirectOf(given.metadata()))
                    .with((newTags ? given : old).tags());
            return new StoredObject(object.body(), attributes, object.upload());
        });
        ObjectBody body = copied.copy().object().body().veiled(cipher);
        ResponseFields.written(call, copied.copy());
        CopySources.describe(call, copied.source());
        call.reply(ResponseFields.checksum(
                XmlWriter.document("CopyObjectResult")
                        .element("LastModified", copied.copy().lastModified())
                        .element("ETag", body.etag()),
                body.checksum()));
    }

    private static StoredObject unchanged(StoredObject source, OpenObject read) {
        // Not by its manifest, which optimize may have changed.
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

    private static boolean replaces(OperationContext call, String directive) {
        String value = requireNonNullElse(call.header(directive), "COPY");
        if (!value.equalsIgnoreCase("COPY") && !value.equalsIgnoreCase("REPLACE")) {
            throw S3Error.INVALID_ARGUMENT.because(directive + " is COPY or REPLACE.");
        }
        return value.equalsIgnoreCase("REPLACE");
    }
}
