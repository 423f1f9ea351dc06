package org.onefold.s3.store;

import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.binary.ByteSink;
import org.onefold.engine.internal.binary.ByteSource;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.UploadId;

/** A part of a pending upload. */
public record Part(PartNumber number, Body body, Instant lastModified) {
    static byte[] key(UploadId upload, int number) {
        return new ByteSink().raw(upload.bytes()).u32(number).toBytes();
    }

    static Part decode(byte[] key, byte[] value) {
        var source = new ByteSource("a part", value);
        var number = new PartNumber(ByteBuffer.wrap(key).getInt(key.length - Integer.BYTES));
        return new Part(number, Body.read(source), Instant.ofEpochSecond(source.varint()));
    }

    /** See {@link Body#revealed}. */
    public Part revealed(Encryption encryption, @Nullable CustomerKey key) {
        return new Part(number, body.revealed(encryption, key), lastModified);
    }

    byte[] encode() {
        var sink = new ByteSink();
        body.writeTo(sink);
        return sink.varint(lastModified.getEpochSecond()).toBytes();
    }
}
