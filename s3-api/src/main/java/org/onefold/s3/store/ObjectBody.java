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
 * The content of an object or a part, with its digests.
 *
 * @param length the length that the client sees; with SSE-C the manifest is longer
 * @param checksum null if none is known; with SSE-C it is stored masked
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

    /** Masks an unmasked checksum, or unmasks a masked one. */
    public ObjectBody toggleChecksumMask(BodyCipher cipher) {
        return with(cipher.maskChecksum(checksum, etag.bare()));
    }

    /** Unmasks the checksum. Drops it instead if the body uses SSE-C and {@code key} is null. */
    public ObjectBody unmasked(Encryption encryption, @Nullable CustomerKey key) {
        return encryption.isSseC() && key == null ? with(null) : toggleChecksumMask(BodyCipher.of(encryption, key));
    }

    public ObjectBody with(@Nullable Checksum other) {
        return new ObjectBody(manifest, length, etag, other, dedupState);
    }

    /** The body for a copy that shares this body's segments. */
    public ObjectBody copied() {
        return storedAs(manifest, dedupState.ofCopy(manifest));
    }

    /** The same bytes under another manifest. */
    ObjectBody storedAs(Manifest other, DedupState state) {
        return new ObjectBody(other, length, etag, checksum, state);
    }
}
