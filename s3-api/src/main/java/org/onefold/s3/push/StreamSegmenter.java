package org.onefold.s3.push;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.engine.segment.Segmenter;

/** Splits a stream into segments as a store would, and fingerprints them. Not thread-safe. */
public final class StreamSegmenter {
    private final Segmenter segmenter;
    private final int maxSegmentBytes;
    private final Consumer<Slice> onSegment;
    private final List<SegmentDigest> segments = new ArrayList<>();
    private final byte[] buffer;
    private int start;
    private int end;

    /** Accepts at most {@code maxBytes}, and passes the bytes of each segment to {@code onSegment}. */
    public StreamSegmenter(SegmentSize size, long maxBytes, Consumer<Slice> onSegment) {
        this.segmenter = new Segmenter(size);
        this.maxSegmentBytes = size.maxBytes();
        this.onSegment = onSegment;
        this.buffer = new byte[(int) Math.min(maxBytes + 1, 2L * maxSegmentBytes)];
    }

    public void add(Slice bytes) {
        for (int done = 0; done < bytes.length(); ) {
            if (end == buffer.length) {
                System.arraycopy(buffer, start, buffer, 0, end - start);
                end -= start;
                start = 0;
            }
            int count = Math.min(bytes.length() - done, buffer.length - end);
            System.arraycopy(bytes.array(), bytes.offset() + done, buffer, end, count);
            end += count;
            done += count;
            while (end - start > maxSegmentBytes) {
                emit(segmenter.cut(buffer, start, end - start));
            }
        }
    }

    /**
     * Returns the segments. Unless the content ends here, omits the last one, whose end depends on the data that
     * follows.
     */
    public List<SegmentDigest> finish(boolean contentEnds) {
        while (start < end) {
            int length = segmenter.cut(buffer, start, end - start);
            if (length == end - start && !contentEnds) {
                break;
            }
            emit(length);
        }
        return segments;
    }

    private void emit(int length) {
        var segment = new Slice(buffer, start, length);
        segments.add(new SegmentDigest(length, Fingerprint.of(segment)));
        onSegment.accept(segment);
        start += length;
    }
}
