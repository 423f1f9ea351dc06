package org.onefold.engine;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.content.ManifestBuilder;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentWriter;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.resource.MemoryBudget;
import org.onefold.engine.resource.SpillBuffer;
import org.onefold.engine.segment.SegmentSize;

/**
 * An output stream that stores one content. Not thread-safe.
 *
 * <p>Write the bytes, {@link #finish}, {@link Engine#commit commit} a reference to the manifest, and only then close:
 * until it is closed, the upload pins the manifest's data. Closing without a commit publishes nothing.
 */
public final class Upload extends OutputStream {
    /** Keeps a power-of-two buffer plus its array header from falling into a larger allocation size class. */
    private static final int ARRAY_HEADER_BYTES = 64;

    /** An upload that starts without memory borrows it once it has this many bytes, unless it was suspended first. */
    private static final int FIRST_BORROW_BYTES = 32 << 10;

    private final SegmentWriter segmentWriter;
    private final ManifestBuilder manifestBuilder;
    private final MemoryBudget budget;
    private final int bufferBytes;
    private final Pins.Hold hold;
    private final GarbageTracker garbage;

    /** The bytes that are not yet cut into segments, while the upload has no memory for its buffer. */
    private final SpillBuffer spilled;

    private MemoryBudget.@Nullable Loan memory;
    private int borrowAtBytes;
    private byte[] buffer = new byte[0];
    private int start;
    private int end;
    private long allowedBytes;
    private long addedBytes;
    private long firstNewSegment;
    private boolean usable = true;
    private @Nullable Manifest finished;

    Upload(
            SegmentWriter segmentWriter,
            Pins.Hold hold,
            ManifestBuilder manifestBuilder,
            GarbageTracker garbage,
            MemoryBudget budget,
            SpillBuffer spilled,
            SegmentSize segmentSize,
            long maxBytes,
            boolean borrowsLater) {
        this.segmentWriter = segmentWriter;
        this.hold = hold;
        this.manifestBuilder = manifestBuilder;
        this.garbage = garbage;
        this.budget = budget;
        this.spilled = spilled;
        this.allowedBytes = maxBytes;
        this.bufferBytes = (int)
                Math.min(maxBytes, (long) segmentWriter.wantedBytes() + segmentSize.maxBytes() - ARRAY_HEADER_BYTES);
        this.borrowAtBytes = Math.min(bufferBytes, FIRST_BORROW_BYTES);
        try {
            if (!borrowsLater) {
                ensureBuffer(bufferBytes);
            }
        } catch (RuntimeException | Error e) {
            releaseBuffer();
            hold.close();
            throw e;
        }
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        beginStep();
        if (length > allowedBytes) {
            throw new IllegalStateException("the upload is longer than was announced");
        }
        allowedBytes -= length;
        if (memory == null && spilled.size() + length < borrowAtBytes) {
            spilled.append(ByteBuffer.wrap(bytes, offset, length));
        } else {
            ensureBuffer(bufferBytes);
            cut(bytes, offset, length);
        }
        usable = true;
    }

    private void cut(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            if (end == buffer.length) {
                System.arraycopy(buffer, start, buffer, 0, end - start);
                end -= start;
                start = 0;
            }
            int count = Math.min(length - done, buffer.length - end);
            System.arraycopy(bytes, offset + done, buffer, end, count);
            end += count;
            done += count;
            while (end - start >= segmentWriter.wantedBytes()) {
                writeNextSegment();
            }
        }
    }

    /**
     * Returns this upload's memory to the budget, for a writer that has to wait. Later writes go to a spill buffer
     * until there is enough to fill the upload's buffer. This has no effect on where segments are cut.
     */
    @Internal
    public void suspend() {
        beginStep();
        spilled.append(ByteBuffer.wrap(buffer, start, end - start));
        returnMemory();
        borrowAtBytes = bufferBytes;
        usable = true;
    }

    /** Borrows and allocates the buffer if there is none, and moves the spilled bytes into it. */
    private void ensureBuffer(int bytes) {
        if (memory == null) {
            memory = budget.borrow(bytes);
            buffer = new byte[bytes];
            end = spilled.take(buffer, 0, bytes);
        }
    }

    private void returnMemory() {
        buffer = new byte[0];
        start = 0;
        end = 0;
        if (memory != null) {
            memory.close();
            memory = null;
        }
    }

    /** Appends a range by reference. The content must stay open until the commit. */
    void append(Content content, long offset, long length) {
        beginStep();
        ensureBuffer(bufferBytes);
        writeBufferedSegments();
        content.appendTo(manifestBuilder, offset, length);
        usable = true;
    }

    /** The lowest number among the segments that this upload had to store; 0 if all were duplicates. */
    @Internal
    public long firstNewSegment() {
        return firstNewSegment;
    }

    /** The pack bytes taken by the segments that this upload had to store. */
    @Internal
    public long addedBytes() {
        return addedBytes;
    }

    /** Ends the content. It is not durable until a commit that follows this call has returned. */
    public Manifest finish() {
        beginStep();
        ensureBuffer((int) spilled.size());
        writeBufferedSegments();
        var result = new Manifest(manifestBuilder.finish());
        releaseBuffer();
        finished = result;
        hold.recordManifest(result.root());
        garbage.awaitReference(result.root());
        return result;
    }

    /**
     * Marks the upload unusable until the step succeeds, since a failed step may have consumed only part of its bytes.
     */
    private void beginStep() {
        if (!usable) {
            throw new IllegalStateException("the upload has finished, failed or been closed");
        }
        usable = false;
    }

    private void writeBufferedSegments() {
        while (start < end) {
            writeNextSegment();
        }
    }

    private void writeNextSegment() {
        SegmentLocation segment = segmentWriter.next(new Slice(buffer, start, end - start));
        if (segmentWriter.wasNew()) {
            addedBytes += segment.recordBytes();
            firstNewSegment = firstNewSegment == 0 ? segment.number() : Math.min(firstNewSegment, segment.number());
        }
        manifestBuilder.append(segment, 0, segment.length());
        start += segment.length();
    }

    private void releaseBuffer() {
        returnMemory();
        spilled.close();
        segmentWriter.close();
    }

    @Override
    public void close() {
        usable = false;
        releaseBuffer();
        hold.close();
        if (finished == null) {
            garbage.markPossible();
        } else {
            garbage.stopAwaiting(finished.root());
        }
    }
}
