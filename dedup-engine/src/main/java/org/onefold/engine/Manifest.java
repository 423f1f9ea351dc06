package org.onefold.engine;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.content.ManifestEntry;

/**
 * Names one content within its store. A small immutable value, to be kept in the program's own records. The content
 * stays for as long as an account refers to it. Equal manifests name the same bytes; the same bytes may have several.
 */
public final class Manifest {
    /** The content of no bytes. */
    public static final Manifest EMPTY = new Manifest(ManifestEntry.EMPTY);

    private final ManifestEntry root;

    Manifest(ManifestEntry root) {
        this.root = root;
    }

    /**
     * Reads what {@link #toBytes} gave, in this release or an earlier one.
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

    /** A few dozen bytes at most. They hold no checksum, and mean something only in this manifest's store. */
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
