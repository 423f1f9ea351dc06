package org.onefold.engine;

import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.binary.Slice;
import org.onefold.engine.internal.ingest.Feed;
import org.onefold.engine.internal.manifest.TreeBuilder;
import org.onefold.engine.internal.memory.MemoryBudget;
import org.onefold.engine.internal.pin.Garbage;
import org.onefold.engine.internal.pin.Pins;
import org.onefold.engine.internal.segment.Location;

/**
 * Takes one content as a stream. Not thread-safe.
 *
 * <p>Write the bytes, {@link #finish}, {@link Engine#commit commit} a reference to the manifest, and only then close:
 * until it is closed, the upload holds what the manifest needs. Closing without a commit publishes nothing.
 */
public final class Upload extends OutputStream {
    /** Keeps a buffer of a power of two, with its array header, from spilling into a larger class of allocation. */
    private static final int ARRAY_HEADER_BYTES = 64;

    private final Feed feed;
    private final TreeBuilder manifest;
    private final MemoryBudget.Loan memory;
    private final Pins.Hold hold;
    private final Garbage garbage;
    private byte[] buffer;
    private int start;
    private int end;
    private long allowedBytes;
    private long addedBytes;
    private long firstNew;
    private boolean usable = true;
    private @Nullable Manifest finished;

    Upload(Intake intake, long mostBytes, Machinery machinery) {
        this(hold -> machinery.feed(intake, mostBytes, hold), mostBytes, machinery);
    }

    Upload(Function<Pins.Hold, Feed> feeds, long mostBytes, Machinery machinery) {
        machinery.reserve.requireRoom();
        this.allowedBytes = mostBytes;
        this.hold = machinery.pins.hold();
        this.feed = feeds.apply(hold);
        long longestSegment = machinery.descriptor.segmentSize().mostBytes();
        int bufferBytes = (int) Math.min(mostBytes, feed.wantedBytes() + longestSegment - ARRAY_HEADER_BYTES);
        try {
            this.memory = machinery.uploadMemory.borrow(bufferBytes);
        } catch (RuntimeException e) {
            hold.close();
            throw e;
        }
        this.manifest = machinery.nodes.builder(hold::pinNode);
        this.garbage = machinery.garbage;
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
            while (end - start >= feed.wantedBytes()) {
                takeSegment();
            }
        }
        usable = true;
    }

    /** Appends a range by reference. The content must stay open until the commit. */
    void append(Content content, long offset, long length) {
        beginStep();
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
        Location segment = feed.next(new Slice(buffer, start, end - start));
        if (feed.wasNew()) {
            addedBytes += segment.recordBytes();
            firstNew = firstNew == 0 ? segment.number() : Math.min(firstNew, segment.number());
        }
        manifest.append(segment, 0, segment.length());
        start += segment.length();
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
            garbage.note();
        } else {
            garbage.stopAwaiting(finished.root());
        }
    }
}
