package org.onefold.engine;

import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.ingest.Feed;
import org.onefold.engine.manifest.TreeBuilder;
import org.onefold.engine.memory.MemoryBudget;
import org.onefold.engine.pin.Pins;
import org.onefold.engine.reclaim.Reclaimer;
import org.onefold.engine.segment.Location;

/**
 * Takes one content as a stream. Not thread-safe.
 *
 * <p>Write the bytes, {@link #finish}, {@link Engine#commit commit} a reference to the manifest, and only then close:
 * until it is closed, the upload holds what the manifest needs. Closing without a commit publishes nothing.
 */
public final class Upload extends OutputStream {
    /** Keeps a buffer of a power of two, with its array header, from spilling into a larger class of allocation. */
    private static final int ARRAY_HEADER_BYTES = 64;

    private final int longestSegment;
    private final Feed feed;
    private final TreeBuilder manifest;
    private final MemoryBudget.Loan memory;
    private final Pins.Hold hold;
    private final Reclaimer reclaimer;
    private byte[] buffer;
    private int start;
    private int end;
    private long allowedBytes;
    private long addedBytes;
    private boolean usable = true;
    private @Nullable Manifest finished;

    Upload(Intake intake, long mostBytes, Machinery machinery) {
        this(hold -> machinery.feed(intake, mostBytes, hold), mostBytes, machinery);
    }

    Upload(Function<Pins.Hold, Feed> feeds, long mostBytes, Machinery machinery) {
        machinery.reserve.requireRoom();
        this.longestSegment = machinery.descriptor.segmentSize().mostBytes();
        this.allowedBytes = mostBytes;
        int bufferBytes = (int) Math.min(mostBytes, 2L * longestSegment - ARRAY_HEADER_BYTES);
        this.memory = machinery.uploadMemory.borrow(bufferBytes);
        this.hold = machinery.pins.hold();
        this.feed = feeds.apply(hold);
        this.manifest = machinery.nodes.builder(hold::pinNode);
        this.reclaimer = machinery.reclaimer;
        this.buffer = new byte[bufferBytes];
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
            cutWhileAtLeast(longestSegment);
        }
        usable = true;
    }

    /** Appends a range by reference. The content must stay open until the commit. */
    void append(Content content, long offset, long length) {
        beginStep();
        cutWhileAtLeast(1);
        content.appendTo(manifest, offset, length);
        usable = true;
    }

    /** The number of the first segment that it had to store, and so the lowest; 0 if all were there. */
    public long firstNew() {
        return feed.numbers().first();
    }

    /** What the segments that it had to store take in packs. */
    public long addedBytes() {
        return addedBytes;
    }

    /** Ends the content. It is not durable until a commit that follows this call has returned. */
    public Manifest finish() {
        beginStep();
        cutWhileAtLeast(1);
        var result = new Manifest(manifest.finish());
        releaseBuffer();
        finished = result;
        reclaimer.awaitReference(result.root());
        return result;
    }

    /** A step that fails may have taken part of its bytes, so nothing may follow it. */
    private void beginStep() {
        if (!usable) {
            throw new IllegalStateException("the upload has finished, failed or been closed");
        }
        usable = false;
    }

    private void cutWhileAtLeast(int bytes) {
        while (end - start >= bytes) {
            long taken = feed.numbers().taken();
            Location segment = feed.next(new Slice(buffer, start, end - start));
            addedBytes += feed.numbers().taken() > taken ? segment.recordBytes() : 0;
            manifest.append(segment, 0, segment.length());
            start += segment.length();
        }
    }

    private void releaseBuffer() {
        buffer = new byte[0];
        memory.close();
        feed.close();
    }

    @Override
    public void close() {
        usable = false;
        releaseBuffer();
        hold.close();
        if (finished == null) {
            reclaimer.noteGarbage();
        } else {
            reclaimer.stopAwaiting(finished.root());
        }
    }
}
