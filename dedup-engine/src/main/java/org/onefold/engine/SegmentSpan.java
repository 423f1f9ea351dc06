package org.onefold.engine;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Fingerprint;

/**
 * The part of a content that lies in one segment.
 *
 * @param offset within the content
 * @param number the segment's; one that an upload stored is not below its {@link Upload#firstNewSegment}
 * @param recordBytes what the whole segment takes in its pack
 * @param fingerprint null unless the stretch is the whole segment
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
