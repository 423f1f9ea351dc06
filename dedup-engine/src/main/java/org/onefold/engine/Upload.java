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
 * Takes one content as a stream. Not thread-safe.
 *
 * <p>Write the bytes, {@link #finish}, {@link Engine#commit commit} a reference to the manifest, and only then close:
 * until it is closed, the upload holds what the manifest needs. Closing without a commit publishes nothing.
 */
public final class Upload extends OutputStream {
    /** Keeps a buffer of a power of two, with its array header, from spilling into a larger class of allocation. */
    private static final int ARRAY_HEADER_BYTES = 64;

    /** An upload that starts without memory borrows it once it has this much, unless it is suspended before. */
    private static final int FIRST_LOAD_BYTES = 32 << 10;

    private final SegmentWriter segmentWriter;
    private final ManifestBuilder manifest;
    private final MemoryBudget budget;
    private final int bufferBytes;
    private final Pins.Hold hold;
    private final GarbageTracker garbage;

    /** The bytes that are not yet cut are in the buffer while there is a loan for it, and else in here. */
    private final SpillBuffer spilled;

    private MemoryBudget.@Nullable Loan memory;
    private int loadAtBytes;
    private byte[] buffer = new byte[0];
    private int start;
    private int end;
    private long allowedBytes;
    private long addedBytes;
    private long firstNew;
    private boolean usable = true;
    private @Nullable Manifest finished;

    Upload(
            SegmentWriter segmentWriter,
            Pins.Hold hold,
            ManifestBuilder manifest,
            GarbageTracker garbage,
            MemoryBudget budget,
            SpillBuffer spilled,
            SegmentSize segmentSize,
            long maxBytes,
            boolean borrowsLater) {
        this.segmentWriter = segmentWriter;
        this.hold = hold;
        this.manifest = manifest;
        this.garbage = garbage;
        this.budget = budget;
        this.spilled = spilled;
        this.allowedBytes = maxBytes;
        this.bufferBytes = (int)
                Math.min(maxBytes, (long) segmentWriter.wantedBytes() + segmentSize.maxBytes() - ARRAY_HEADER_BYTES);
        this.loadAtBytes = Math.min(bufferBytes, FIRST_LOAD_BYTES);
        try {
            if (!borrowsLater) {
                load(bufferBytes);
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
        if (memory == null && spilled.size() + length < loadAtBytes) {
            spilled.append(ByteBuffer.wrap(bytes, offset, length));
        } else {
            load(bufferBytes);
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
                takeSegment();
            }
        }
    }

    /**
     * Returns this upload's memory to the budget, for a writer that has to wait. Later writes gather outside the budget
     * until they would fill the buffer. This has no effect on where segments are cut.
     */
    @Internal
    public void suspend() {
        beginStep();
        spilled.append(ByteBuffer.wrap(buffer, start, end - start));
        returnMemory();
        loadAtBytes = bufferBytes;
        usable = true;
    }

    /** Makes sure that there is a buffer, and that it has all the bytes that are not yet cut. */
    private void load(int bytes) {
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
        load(bufferBytes);
        takeAll();
        content.appendTo(manifest, offset, length);
        usable = true;
    }

    /** The lowest number of the segments that it had to store; 0 if all were there. */
    @Internal
    public long firstNew() {
        return firstNew;
    }

    /** What the segments that it had to store take in packs. */
    @Internal
    public long addedBytes() {
        return addedBytes;
    }

    /** Ends the content. It is not durable until a commit that follows this call has returned. */
    public Manifest finish() {
        beginStep();
        load((int) spilled.size());
        takeAll();
        var result = new Manifest(manifest.finish());
        releaseBuffer();
        finished = result;
        hold.noteManifest(result.root());
        garbage.awaitReference(result.root());
        return result;
    }

    /** A step that fails may have taken part of its bytes, so nothing may follow it. */
    private void beginStep() {
        if (!usable) {
            throw new IllegalStateException("the upload has finished, failed or been closed");
        }
        usable = false;
    }

    private void takeAll() {
        while (start < end) {
            takeSegment();
        }
    }

    private void takeSegment() {
        SegmentLocation segment = segmentWriter.next(new Slice(buffer, start, end - start));
        if (segmentWriter.wasNew()) {
            addedBytes += segment.recordBytes();
            firstNew = firstNew == 0 ? segment.number() : Math.min(firstNew, segment.number());
        }
        manifest.append(segment, 0, segment.length());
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
            garbage.note();
        } else {
            garbage.stopAwaiting(finished.root());
        }
    }
}
