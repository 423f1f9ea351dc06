package org.onefold.engine;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.content.ManifestEntry;

/**
 * Identifies one content within its store. It is a small immutable value, which the application keeps in its own
 * records. The content is kept for as long as an account refers to it. Equal manifests stand for equal bytes, but equal
 * bytes may have different manifests.
 */
public final class Manifest {
    /** The manifest of the empty content. */
    public static final Manifest EMPTY = new Manifest(ManifestEntry.EMPTY);

    private final ManifestEntry root;

    Manifest(ManifestEntry root) {
        this.root = root;
    }

    /**
     * Decodes the result of {@link #toBytes}, from this release or an earlier one.
     *
     * @throws DamagedException if the bytes are not one manifest
     */
    public static Manifest fromBytes(byte[] bytes) {
        var source = new ByteSource("a manifest", bytes);
        Manifest manifest = read(source);
        if (source.remaining() > 0) {
            throw source.damaged("more bytes follow it");
        }
        return manifest;
    }

    /** Encodes the manifest in at most a few dozen bytes. They have no checksum, and are valid only in this store. */
    public byte[] toBytes() {
        var sink = new ByteSink();
        writeTo(sink);
        return sink.toBytes();
    }

    /** Reads what {@link #writeTo} wrote. */
    @Internal
    public static Manifest read(ByteSource source) {
        return new Manifest(ManifestEntry.read(source, 0));
    }

    @Internal
    public void writeTo(ByteSink sink) {
        root.writeTo(sink, 0);
    }

    /** The content's length in bytes. */
    public long length() {
        return root.length();
    }

    ManifestEntry root() {
        return root;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Manifest manifest && root.equals(manifest.root);
    }

    @Override
    public int hashCode() {
        return root.hashCode();
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
