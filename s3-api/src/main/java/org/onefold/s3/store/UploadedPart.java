package org.onefold.s3.store;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.UploadId;

/**
 * A part of a pending upload.
 *
 * @param defaultChecksum the part's CRC64NVME, from which the object's is derived if the upload names no algorithm;
 *     null if the upload names one or uses SSE-C, and for a part written in format 1
 */
public record UploadedPart(
        PartNumber number,
        ObjectBody body,
        Instant lastModified,
        @Nullable Checksum defaultChecksum) {
    UploadedPart(PartNumber number, ObjectBody body, Instant lastModified) {
        this(number, body, lastModified, null);
    }

    static byte[] key(UploadId upload, int number) {
        return new ByteSink().raw(upload.bytes()).u32(number).toBytes();
    }

    static UploadedPart decode(byte[] key, byte[] value) {
        var source = new ByteSource("a part", value);
        var number = new PartNumber(ByteBuffer.wrap(key).getInt(key.length - Integer.BYTES));
        return new UploadedPart(
                number,
                ObjectBody.read(source),
                Instant.ofEpochSecond(source.varint()),
                source.remaining() == 0 ? null : Checksum.read(source));
    }

    /** See {@link ObjectBody#unmasked}. */
    public UploadedPart unmasked(Encryption encryption, @Nullable CustomerKey key) {
        return new UploadedPart(number, body.unmasked(encryption, key), lastModified, defaultChecksum);
    }

    /** Returns the part's checksum for this algorithm, or null if it has none. */
    @Nullable
    Checksum checksum(ChecksumAlgorithm algorithm) {
        return Stream.of(body.checksum(), defaultChecksum)
                .filter(checksum -> checksum != null && checksum.algorithm() == algorithm)
                .findFirst()
                .orElse(null);
    }

    byte[] encode() {
        var sink = new ByteSink();
        body.writeTo(sink);
        Checksum.write(sink.varint(lastModified.getEpochSecond()), defaultChecksum);
        return sink.toBytes();
    }
}
