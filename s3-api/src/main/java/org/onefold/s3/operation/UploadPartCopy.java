package org.onefold.s3.operation;

import java.io.IOException;
import java.io.OutputStream;
import org.onefold.engine.Manifest;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.UploadSizeRange;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.UploadedPart;
import org.onefold.s3.store.VersionSelector;
import org.onefold.s3.xml.XmlWriter;

/**
 * UploadPartCopy. It reads the range to compute its digests, and stores the data again only if it cannot share the
 * source's segments.
 */
final class UploadPartCopy {
    private UploadPartCopy() {}

    static void copy(OperationContext context) throws IOException {
        PartNumber number = PartNumber.parse(context.query().text("partNumber"));
        PendingUpload upload = context.store().uploads().require(context.address(), RequestFields.uploadId(context));
        Encryption encryption = upload.attributes().encryption();
        BodyCipher cipher = BodyCipher.of(encryption, EncryptionHeaders.key(context));
        VersionSelector sourceSelector = context.authorizer().copySource(false);
        try (OpenObject source = CopySources.open(context, sourceSelector)) {
            CopySources.checkPreconditions(context, source.version());
            CopySources.setVersionHeader(context, source.version());
            String header = context.header(CopySources.RANGE);
            long size = source.body().length();
            ByteRange range = header == null ? new ByteRange(0, size) : ByteRange.ofCopy(header, size);
            UploadSizeRange.ANY.check(range.length());
            context.store().uploads().precheck(context.address(), upload.id(), number, range.length());
            var crc = new DefaultPartChecksum(upload);
            if (!context.bucket().mayShareWith(sourceSelector.address().bucket())
                    || encryption.isSseC()
                    || source.object().attributes().encryption().isSseC()) {
                try (BodyUpload body = CopySources.rewrite(
                        context, source, range, cipher, number.value(), upload.algorithm(), crc::wrap)) {
                    commit(context, upload, number, body.stored(), body.plaintext(), crc);
                }
            } else {
                var digests = new BodyDigests(upload.algorithm(), crc.wrap(OutputStream.nullOutputStream()));
                source.copyTo(digests, range);
                BodyDigests.Result result = digests.finish();
                Manifest slice = source.content().slice(range.offset(), range.length());
                var body = new ObjectBody(
                        slice,
                        slice.length(),
                        result.etag(),
                        result.checksum(),
                        source.body().dedupState().ofCopy(slice));
                commit(context, upload, number, body, body, crc);
            }
        }
    }

    private static void commit(
            OperationContext context,
            PendingUpload upload,
            PartNumber number,
            ObjectBody stored,
            ObjectBody plaintext,
            DefaultPartChecksum crc)
            throws IOException {
        UploadedPart part =
                context.store().uploads().putPart(context.address(), upload.id(), number, stored, crc.finish());
        EncryptionHeaders.setResponseHeaders(context, upload.attributes().encryption());
        context.respond(ResponseFields.checksumValue(
                XmlWriter.document("CopyPartResult")
                        .element("LastModified", part.lastModified())
                        .element("ETag", plaintext.etag()),
                plaintext.checksum()));
    }
}
