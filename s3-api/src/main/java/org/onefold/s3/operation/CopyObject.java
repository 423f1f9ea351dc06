package org.onefold.s3.operation;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.ChecksumType;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.Conditions;
import org.onefold.s3.model.Limits;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.Address;
import org.onefold.s3.store.Attributes;
import org.onefold.s3.store.Body;
import org.onefold.s3.store.Destination;
import org.onefold.s3.store.ObjectWrites;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.Part;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.Selector;
import org.onefold.s3.store.StoredObject;
import org.onefold.s3.xml.XmlWriter;

/** CopyObject and UploadPartCopy. Neither stores data; they read it only for a digest that is not known yet. */
final class CopyObject {
    private static final String SOURCE = "x-amz-copy-source";

    /** Headers that give a copy onto itself something to change. */
    private static final List<String> CHANGES =
            List.of("x-amz-checksum-algorithm", "x-amz-storage-class", Metadata.REDIRECT);

    private CopyObject() {}

    static void object(Call call) throws IOException {
        Destination to = call.destination();

        Attributes given = RequestFields.attributes(call);
        boolean newMetadata = replaces(call, "x-amz-metadata-directive");
        boolean newTags = replaces(call, "x-amz-tagging-directive");
        Selector from = call.gate().source(!newTags);
        String algorithm = call.header("x-amz-checksum-algorithm");
        if (call.header(SOURCE + "-range") != null) {
            throw S3Error.INVALID_ARGUMENT.because("Only a part can be copied from a range.");
        }
        if (from.id() == null
                && from.address().equals(to.address())
                && !newMetadata
                && CHANGES.stream().allMatch(name -> call.header(name) == null)) {
            throw S3Error.INVALID_REQUEST.because(
                    "A copy of an object onto itself must change something; use x-amz-metadata-directive: REPLACE.");
        }
        Conditions ofSource = RequestFields.conditions(call, SOURCE + "-");
        Body measured = algorithm == null ? null : withChecksum(call, from, ChecksumAlgorithm.parse(algorithm));
        ObjectWrites.Copied copied = call.store().writes().copy(from, to, version -> {
            StoredObject source = version.object();
            ofSource.checkCopySource(source.etag(), version.lastModified());
            if (measured != null && !measured.manifest().equals(source.body().manifest())) {
                throw S3Error.OPERATION_ABORTED.because(
                        "The source was replaced while its checksum was computed. Try again.");
            }
            Attributes old = source.attributes();
            return new ObjectWrites.Copy(
                    given.with(newMetadata ? given.metadata() : old.metadata().withRedirectOf(given.metadata()))
                            .with((newTags ? given : old).tags()),
                    requireNonNullElse(measured, source.body()).checksum());
        });
        StoredObject copy = copied.copy().object();
        ResponseFields.written(call, copied.copy());
        call.exchange()
                .header(
                        SOURCE + "-version-id",
                        copied.source().id().isNull() ? null : copied.source().id());
        call.reply(ResponseFields.checksum(
                XmlWriter.document("CopyObjectResult")
                        .element("LastModified", copied.copy().lastModified())
                        .element("ETag", copy.etag()),
                copy.body().checksum()));
    }

    static void part(Call call) throws IOException {
        Address to = call.address();
        PartNumber number = PartNumber.parse(call.query().text("partNumber"));
        PendingUpload upload = call.store().uploads().require(to, RequestFields.uploadId(call));
        try (OpenObject source = call.store().reads().open(call.gate().source(false), false)) {
            StoredObject object = source.object();
            RequestFields.conditions(call, SOURCE + "-")
                    .checkCopySource(object.etag(), source.version().lastModified());
            call.exchange()
                    .header(
                            SOURCE + "-version-id",
                            source.version().id().isNull()
                                    ? null
                                    : source.version().id());
            String header = call.header(SOURCE + "-range");
            long size = object.body().length();
            ByteRange range = header == null ? new ByteRange(0, size) : ByteRange.ofCopy(header, size);
            if (range.length() > Limits.MOST_UPLOAD_BYTES) {
                throw Limits.tooLarge(range.length());
            }
            var digests = new BodyDigests(upload.algorithm());
            source.content().copyTo(digests, range.offset(), range.length());
            BodyDigests.Result result = digests.finish();
            var body =
                    new Body(source.content().slice(range.offset(), range.length()), result.etag(), result.checksum());
            Part part = call.store().uploads().putPart(to, upload.id(), number, body);
            call.reply(ResponseFields.checksumValue(
                    XmlWriter.document("CopyPartResult")
                            .element("LastModified", part.lastModified())
                            .element("ETag", body.etag()),
                    body.checksum()));
        }
    }

    private static Body withChecksum(Call call, Selector selector, ChecksumAlgorithm algorithm) throws IOException {
        try (OpenObject source = call.store().reads().open(selector, false)) {
            Body body = source.object().body();
            Checksum known = body.checksum();
            if (known != null && known.algorithm() == algorithm && known.type() == ChecksumType.FULL_OBJECT) {
                return body;
            }
            Digest digest = algorithm.start();
            source.content().copyTo(digest.asStream(), 0, body.length());
            return new Body(body.manifest(), body.etag(), Checksum.of(algorithm, digest.finish()));
        }
    }

    private static boolean replaces(Call call, String directive) {
        String value = requireNonNullElse(call.header(directive), "COPY");
        if (!value.equalsIgnoreCase("COPY") && !value.equalsIgnoreCase("REPLACE")) {
            throw S3Error.INVALID_ARGUMENT.because(directive + " is COPY or REPLACE.");
        }
        return value.equalsIgnoreCase("REPLACE");
    }
}
