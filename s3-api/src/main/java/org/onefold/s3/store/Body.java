package org.onefold.s3.store;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.Manifest;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.Encryption;

/**
 * The bytes of an object or a part, and what is known of them.
 *
 * @param length as the client sees it; under a customer's key the manifest is longer
 * @param checksum null if none is known; under a customer's key it is veiled
 */
public record Body(
        Manifest manifest, long length, ETag etag, @Nullable Checksum checksum, Provenance provenance) {

    static Body read(ByteSource source) {
        Manifest manifest = Manifest.read(source);
        return new Body(
                manifest,
                manifest.length() - source.varint(),
                ETag.read(source),
                Checksum.read(source),
                Provenance.read(source));
    }

    void writeTo(ByteSink sink) {
        manifest.writeTo(sink);
        etag.writeTo(sink.varint(manifest.length() - length));
        Checksum.write(sink, checksum);
        provenance.writeTo(sink);
    }

    /** With its checksum hidden, or revealed again. */
    public Body veiled(BodyCipher cipher) {
        return with(cipher.veil(checksum, etag.bare()));
    }

    /** With its checksum revealed; or with none, if it is under a customer's key and there is no {@code key}. */
    public Body revealed(Encryption encryption, @Nullable CustomerKey key) {
        return encryption.isByCustomer() && key == null ? with(null) : veiled(BodyCipher.of(encryption, key));
    }

    public Body with(@Nullable Checksum other) {
        return new Body(manifest, length, etag, other, provenance);
    }

    /** As a copy has it, which shares its segments. */
    public Body copied() {
        return storedAs(manifest, provenance.ofCopy(manifest));
    }

    /** The same bytes under another manifest. */
    Body storedAs(Manifest other, Provenance how) {
        return new Body(other, length, etag, checksum, how);
    }
}
