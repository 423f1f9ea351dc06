package org.onefold.engine;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Fingerprint;

/**
 * The part of a content that lies in one segment.
 *
 * @param offset where the span starts in the content
 * @param number the segment's number; at least {@link Upload#firstNewSegment} if that upload stored the segment
 * @param recordBytes the size of the whole segment's record in its pack
 * @param fingerprint null unless the span covers the whole segment
 */
@Internal
public record SegmentSpan(
        long offset,
        int length,
        long number,
        Form form,
        int recordBytes,
        @Nullable Fingerprint fingerprint) {
    /** How a segment is stored. */
    public enum Form {
        PLAIN,
        DELTA,
        /** Outside all domains, and so not deduplicated. */
        UNSHARED
    }

    static SegmentSpan of(long offset, SegmentLocation segment, int from, int to) {
        Form form = segment.header().isUnshared() ? Form.UNSHARED : segment.depth() > 0 ? Form.DELTA : Form.PLAIN;
        return new SegmentSpan(
                offset,
                to - from,
                segment.number(),
                form,
                segment.recordBytes(),
                to - from == segment.length() ? segment.header().identity().fingerprint() : null);
    }
}
