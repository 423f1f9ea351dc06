package org.onefold.s3.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.UploadId;

/**
 * An object.
 *
 * @param lastModified in whole seconds
 * @param upload the multipart upload that made its body, which also names its list of parts
 */
public record StoredObject(
        Body body,
        Instant lastModified,
        Attributes attributes,
        @Nullable UploadId upload) {
    static StoredObject decode(byte[] value) {
        var source = new ByteSource("an object", value);
        return new StoredObject(
                Body.read(source),
                Instant.ofEpochSecond(source.varint()),
                Attributes.read(source),
                source.flag() ? UploadId.read(source) : null);
    }

    byte[] encode() {
        var sink = new ByteSink();
        body.writeTo(sink);
        attributes.writeTo(sink.varint(lastModified.getEpochSecond()));
        sink.flag(upload != null);
        return (upload == null ? sink : sink.raw(upload.bytes())).toBytes();
    }

    public ETag etag() {
        return body.etag();
    }
}
