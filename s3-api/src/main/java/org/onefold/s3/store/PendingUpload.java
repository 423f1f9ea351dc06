package org.onefold.s3.store;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.MultipartChecksum;
import org.onefold.s3.model.UploadId;

/** A multipart upload that is neither completed nor aborted. */
public record PendingUpload(
        UploadId id,
        String initiator,
        Attributes attributes,
        @Nullable MultipartChecksum checksum) {
    static PendingUpload decode(byte[] value) {
        var source = new ByteSource("a multipart upload", value);
        return new PendingUpload(
                UploadId.read(source), source.text(), Attributes.read(source), MultipartChecksum.read(source));
    }

    byte[] encode() {
        var sink = new ByteSink().raw(id.bytes()).text(initiator);
        attributes.writeTo(sink);
        MultipartChecksum.write(sink, checksum);
        return sink.toBytes();
    }

    /** The checksum that each part must have, if any. */
    public @Nullable ChecksumAlgorithm algorithm() {
        return checksum == null ? null : checksum.algorithm();
    }
}
