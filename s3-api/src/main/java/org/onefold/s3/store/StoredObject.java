package org.onefold.s3.store;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.UploadId;

/**
 * The object in a version that is not a delete marker.
 *
 * @param upload the multipart upload that created its body, which also identifies its part list; null if there was none
 */
public record StoredObject(
        ObjectBody body,
        WriteAttributes attributes,
        @Nullable UploadId upload) {
    static StoredObject read(ByteSource source) {
        return new StoredObject(
                ObjectBody.read(source), WriteAttributes.read(source), source.flag() ? UploadId.read(source) : null);
    }

    void writeTo(ByteSink sink) {
        body.writeTo(sink);
        attributes.writeTo(sink);
        sink.flag(upload != null);
        if (upload != null) {
            sink.raw(upload.bytes());
        }
    }

    public ETag etag() {
        return body.etag();
    }
}
