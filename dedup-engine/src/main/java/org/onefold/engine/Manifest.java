package org.onefold.engine;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.binary.ByteSink;
import org.onefold.engine.internal.binary.ByteSource;
import org.onefold.engine.internal.manifest.Piece;

/**
 * Names one content within its store. A small immutable value, to be kept in the program's own records. The content
 * stays for as long as an account refers to it.
 */
public final class Manifest {
    /** The content of no bytes. */
    public static final Manifest EMPTY = new Manifest(Piece.EMPTY);

    private final Piece root;

    Manifest(Piece root) {
        this.root = root;
    }

    /** Reads what {@link #writeTo} wrote. */
    public static Manifest read(ByteSource source) {
        return new Manifest(Piece.read(source, 0));
    }

    public void writeTo(ByteSink sink) {
        root.writeTo(sink, 0);
    }

    /** The content's length in bytes. */
    public long length() {
        return root.length();
    }

    Piece root() {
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
