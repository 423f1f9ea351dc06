package org.onefold.s3.store;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.Manifest;
import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.model.ETag;

/**
 * The bytes of an object or a part, and what is known of them.
 *
 * @param checksum null if the client asked for none
 */
public record Body(Manifest manifest, ETag etag, @Nullable Checksum checksum) {
    static Body read(ByteSource source) {
        return new Body(Manifest.read(source), ETag.read(source), Checksum.read(source));
    }

    void writeTo(ByteSink sink) {
        manifest.writeTo(sink);
        etag.writeTo(sink);
        Checksum.write(sink, checksum);
    }

    Body with(@Nullable Checksum other) {
        return new Body(manifest, etag, other);
    }

    public long length() {
        return manifest.length();
    }
}
