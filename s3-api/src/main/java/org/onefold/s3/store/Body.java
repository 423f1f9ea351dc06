package org.onefold.s3.store;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.Manifest;
import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.model.ETag;

/**
 * The bytes of an object or a part, and what is known of them.
 *
 * @param length as the client sees it; under a customer's key the manifest is longer
 * @param checksum null if the client asked for none; under a customer's key it is veiled
 */
public record Body(
        Manifest manifest, long length, ETag etag, @Nullable Checksum checksum) {
    /** A body that is stored as it came. */
    public Body(Manifest manifest, ETag etag, @Nullable Checksum checksum) {
        this(manifest, manifest.length(), etag, checksum);
    }

    static Body read(ByteSource source) {
        Manifest manifest = Manifest.read(source);
        return new Body(manifest, manifest.length() - source.varint(), ETag.read(source), Checksum.read(source));
    }

    void writeTo(ByteSink sink) {
        manifest.writeTo(sink);
        etag.writeTo(sink.varint(manifest.length() - length));
        Checksum.write(sink, checksum);
    }

    /** With its checksum hidden, or revealed again. */
    public Body veiled(BodyCipher cipher) {
        return with(cipher.veil(checksum, etag.bare()));
    }

    public Body with(@Nullable Checksum other) {
        return new Body(manifest, length, etag, other);
    }
}
