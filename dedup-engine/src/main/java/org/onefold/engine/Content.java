package org.onefold.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.manifest.TreeBuilder;
import org.onefold.engine.memory.MemoryBudget;
import org.onefold.engine.pin.Pins;

/** An open content. It stays readable until it is closed, even if its last reference goes. Not thread-safe. */
public final class Content implements AutoCloseable {
    private final Manifest manifest;
    private final Machinery machinery;
    private final Pins.Hold hold;
    private boolean closed;

    Content(Manifest manifest, Machinery machinery) {
        this.manifest = manifest;
        this.machinery = machinery;
        this.hold = machinery.pins.hold();
        hold.pinContent(manifest.root());
    }

    public Manifest manifest() {
        return manifest;
    }

    /**
     * Writes {@code length} bytes from {@code offset} on. Each segment is checked before any of it is written.
     *
     * @throws DamagedException if a segment cannot be had as it was stored; what was written before is right
     * @throws IOException only if {@code out} throws it
     */
    public void copyTo(OutputStream out, long offset, long length) throws IOException {
        checkRange(offset, length);
        // A record and its decoded segment.
        MemoryBudget.Loan memory = machinery.readMemory.borrow(2
                * Math.min(manifest.length(), machinery.descriptor.segmentSize().mostBytes()));
        try (memory) {
            machinery.segmentWalk.<IOException>walk(
                    manifest.root(),
                    offset,
                    offset + length,
                    (segment, from, to) -> out.write(machinery.segments.reader().read(segment), from, to - from));
        }
    }

    /** The manifest of a range. It stores no data. Commit a reference to it before closing this content. */
    public Manifest slice(long offset, long length) {
        checkRange(offset, length);
        TreeBuilder builder = machinery.nodes.builder(hold::pinNode);
        machinery.segmentWalk.<RuntimeException>walk(manifest.root(), offset, offset + length, builder::append);
        return new Manifest(builder.finish());
    }

    private void checkRange(long offset, long length) {
        if (closed) {
            throw new IllegalStateException("the content is closed");
        }
        Objects.checkFromIndexSize(offset, length, manifest.length());
    }

    @Override
    public void close() {
        closed = true;
        hold.close();
    }
}
