package org.onefold.s3.operation;

import java.io.IOException;
import java.io.OutputStream;
import org.onefold.engine.Manifest;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.UploadSizes;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.Part;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.VersionSelector;
import org.onefold.s3.xml.XmlWriter;

/** UploadPartCopy. It reads the range for its digests, and stores it again only if it cannot share the source's bytes. */
final class UploadPartCopy {
    private UploadPartCopy() {}

    static void copy(OperationContext call) throws IOException {
        PartNumber number = PartNumber.parse(call.query().text("partNumber"));
        PendingUpload upload = call.store().uploads().require(call.address(), RequestFields.uploadId(call));
        Encryption encryption = upload.attributes().encryption();
        BodyCipher cipher = BodyCipher.of(encryption, EncryptionHeaders.key(call));
        VersionSelector from = call.authorizer().source(false);
        try (OpenObject source = CopySources.open(call, from)) {
            CopySources.check(call, source.version());
            CopySources.describe(call, source.version());
            String header = call.header(CopySources.RANGE);
            long size = source.body().length();
            ByteRange range = header == null ? new ByteRange(0, size) : ByteRange.ofCopy(header, size);
            UploadSizes.ANY.check(range.length());
            call.store().uploads().precheck(call.address(), upload.id(), number, range.length());
            var crc = new DefaultPartChecksum(upload);
            if (!call.bucket().mayShareWith(from.address().bucket())
                    || encryption.isByCustomer()
                    || source.object().attributes().encryption().isByCustomer()) {
                try (PendingBody body = CopySources.rewrite(
                        call, source, range, cipher, number.value(), upload.algorithm(), crc::wrap)) {
                    commit(call, upload, number, body.stored(), body.clear(), crc);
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
                commit(call, upload, number, body, body, crc);
            }
        }
    }

    private static void commit(
            OperationContext call,
            PendingUpload upload,
            PartNumber number,
            ObjectBody stored,
            ObjectBody clear,
            DefaultPartChecksum crc)
            throws IOException {
        Part part = call.store().uploads().putPart(call.address(), upload.id(), number, stored, crc.finish());
        EncryptionHeaders.describe(call, upload.attributes().encryption());
        call.reply(ResponseFields.checksumValue(
                XmlWriter.document("CopyPartResult")
                        .element("LastModified", part.lastModified())
                        .element("ETag", clear.etag()),
                clear.checksum()));
    }
}
