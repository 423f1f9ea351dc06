package org.onefold.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.content.ManifestBuilder;
import org.onefold.engine.internal.content.ManifestEntry;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;

/**
 * A stored byte stream that is open for reading. It stays readable until it is closed, even if its last reference is
 * released. Not thread-safe.
 */
public final class Content implements AutoCloseable {
    private final Manifest manifest;
    private final ManifestNodes nodes;
    private final ContentReader contentReader;
    private final Pins.Hold hold;
    private boolean closed;

    Content(Manifest manifest, Pins.Hold hold, ManifestNodes nodes, ContentReader contentReader) {
        this.manifest = manifest;
        this.hold = hold;
        this.nodes = nodes;
        this.contentReader = contentReader;
        hold.pinContent(manifest.root());
    }

    public Manifest manifest() {
        return manifest;
    }

    /**
     * Writes {@code length} bytes, starting at {@code offset}. Each segment is verified before any of it is written.
     *
     * @throws DamagedException if a segment is lost or corrupt; the bytes written before it are correct
     * @throws IOException only if {@code out} throws it
     */
    public void copyTo(OutputStream out, long offset, long length) throws IOException {
        checkRange(offset, length);
        contentReader.<IOException>read(
                manifest, offset, length, bytes -> out.write(bytes.array(), bytes.offset(), bytes.length()));
    }

    /**
     * Like {@link #copyTo}, without copying. The {@code reader} must not change or keep a slice, since its buffer is
     * reused.
     */
    @Internal
    public void read(long offset, long length, Consumer<Slice> reader) {
        checkRange(offset, length);
        contentReader.<RuntimeException>read(manifest, offset, length, reader::accept);
    }

    /**
     * Reads a short range into a new array.
     *
     * @throws DamagedException if a segment is lost or corrupt
     */
    public byte[] read(long offset, int length) {
        checkRange(offset, length);
        var sink = new ByteSink(length);
        read(offset, length, bytes -> sink.raw(bytes.array(), bytes.offset(), bytes.length()));
        return sink.toBytes();
    }

    /** Visits, in order, the segments that store a range. It reads no data. */
    @Internal
    public void forEachSpan(long offset, long length, Consumer<SegmentSpan> visitor) {
        checkRange(offset, length);
        var position = new AtomicLong(offset);
        contentReader
                .segmentWalk()
                .<RuntimeException>walk(
                        manifest.root(),
                        offset,
                        offset + length,
                        (segment, from, to) ->
                                visitor.accept(SegmentSpan.of(position.getAndAdd(to - from), segment, from, to)));
    }

    /** Returns a manifest for a range, without copying data. Commit a reference to it before closing this content. */
    public Manifest slice(long offset, long length) {
        ManifestBuilder builder = nodes.builder(hold::pinNode);
        appendTo(builder, offset, length);
        ManifestEntry root = builder.finish();
        hold.recordManifest(root);
        return new Manifest(root);
    }

    void appendTo(ManifestBuilder builder, long offset, long length) {
        checkRange(offset, length);
        contentReader.segmentWalk().copy(manifest.root(), offset, offset + length, builder);
    }

    private void checkRange(long offset, long length) {
        if (closed) {
            throw new IllegalStateException("the content is closed");
        }
        Objects.checkFromIndexSize(offset, length, manifest.length());
    }

    /** Unpins the content, so that reclaim can free whatever nothing else needs. */
    @Override
    public void close() {
        closed = true;
        hold.close();
    }
}
