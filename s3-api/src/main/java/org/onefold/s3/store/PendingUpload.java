package org.onefold.s3.store;

import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.MultipartChecksum;
import org.onefold.s3.model.StringMapCodec;
import org.onefold.s3.model.UploadId;

/**
 * A multipart upload that is neither completed nor aborted.
 *
 * @param initiator empty if the upload was created anonymously
 * @param settings the headers of CreateMultipartUpload that a policy can test
 */
public record PendingUpload(
        UploadId id,
        String initiator,
        WriteAttributes attributes,
        @Nullable MultipartChecksum checksum,
        SortedMap<String, String> settings) {
    static PendingUpload decode(byte[] value) {
        var source = new ByteSource("a multipart upload", value);
        return new PendingUpload(
                UploadId.read(source),
                source.text(),
                WriteAttributes.read(source),
                MultipartChecksum.read(source),
                StringMapCodec.read(source));
    }

    byte[] encode() {
        var sink = new ByteSink().raw(id.bytes()).text(initiator);
        attributes.writeTo(sink);
        MultipartChecksum.write(sink, checksum);
        StringMapCodec.write(sink, settings);
        return sink.toBytes();
    }

    /** The checksum algorithm that every part must use, if any. */
    public @Nullable ChecksumAlgorithm algorithm() {
        return checksum == null ? null : checksum.algorithm();
    }
}
