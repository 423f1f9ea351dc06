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
public record ObjectBody(
        Manifest manifest, long length, ETag etag, @Nullable Checksum checksum, DedupState dedupState) {

    static ObjectBody read(ByteSource source) {
        Manifest manifest = Manifest.read(source);
        return new ObjectBody(
                manifest,
                manifest.length() - source.varint(),
                ETag.read(source),
                Checksum.read(source),
                DedupState.read(source));
    }

    void writeTo(ByteSink sink) {
        manifest.writeTo(sink);
        etag.writeTo(sink.varint(manifest.length() - length));
        Checksum.write(sink, checksum);
        dedupState.writeTo(sink);
    }

    /** With its checksum hidden, or revealed again. */
    public ObjectBody toggleChecksumMask(BodyCipher cipher) {
        return with(cipher.maskChecksum(checksum, etag.bare()));
    }

    /** With its checksum revealed; or with none, if it is under a customer's key and there is no {@code key}. */
    public ObjectBody unmasked(Encryption encryption, @Nullable CustomerKey key) {
        return encryption.isSseC() && key == null ? with(null) : toggleChecksumMask(BodyCipher.of(encryption, key));
    }

    public ObjectBody with(@Nullable Checksum other) {
        return new ObjectBody(manifest, length, etag, other, dedupState);
    }

    /** As a copy has it, which shares its segments. */
    public ObjectBody copied() {
        return storedAs(manifest, dedupState.ofCopy(manifest));
    }

    /** The same bytes under another manifest. */
    ObjectBody storedAs(Manifest other, DedupState state) {
        return new ObjectBody(other, length, etag, checksum, state);
    }
}
