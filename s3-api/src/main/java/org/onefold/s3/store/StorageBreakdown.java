package org.onefold.s3.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.onefold.engine.Content;
import org.onefold.engine.SegmentSpan;
import org.onefold.engine.segment.SegmentSet;

/**
 * How the bytes of a range were stored.
 *
 * @param newBytes bytes that were stored for this object
 * @param repeatedBytes bytes that already existed, in another object or earlier in this one
 * @param deltaBytes bytes that were stored for this object as deltas against similar data
 * @param apartBytes bytes that are unshared, because they have not been deduplicated
 */
public record StorageBreakdown(long newBytes, long repeatedBytes, long deltaBytes, long apartBytes) {
    private static final StorageBreakdown NONE = new StorageBreakdown(0, 0, 0, 0);

    /**
     * Returns a breakdown for each of at most {@code rangeCount} ranges of nearly equal length. Reads no object data.
     */
    static List<StorageBreakdown> of(Content content, DedupState dedupState, int rangeCount) {
        long length = content.manifest().length();
        long rangeBytes = Math.max(1, (length + rangeCount - 1) / rangeCount);
        List<StorageBreakdown> breakdown =
                new ArrayList<>(Collections.nCopies((int) ((length + rangeBytes - 1) / rangeBytes), NONE));
        var seen = new SegmentSet();
        content.forEachSpan(0, length, span -> {
            boolean isNew = dedupState.firstNewSegment() > 0
                    && span.number() >= dedupState.firstNewSegment()
                    && !seen.contains(span.number());
            seen.add(span.number());
            long end = span.offset() + span.length();
            for (int rangeIndex = (int) (span.offset() / rangeBytes); rangeIndex * rangeBytes < end; rangeIndex++) {
                long bytes =
                        Math.min(end, (rangeIndex + 1) * rangeBytes) - Math.max(span.offset(), rangeIndex * rangeBytes);
                breakdown.set(rangeIndex, breakdown.get(rangeIndex).plus(span.form(), isNew, bytes));
            }
        });
        return breakdown;
    }

    private StorageBreakdown plus(SegmentSpan.Form form, boolean isNew, long bytes) {
        if (form == SegmentSpan.Form.UNSHARED) {
            return new StorageBreakdown(newBytes, repeatedBytes, deltaBytes, apartBytes + bytes);
        } else if (!isNew) {
            return new StorageBreakdown(newBytes, repeatedBytes + bytes, deltaBytes, apartBytes);
        }
        return form == SegmentSpan.Form.DELTA
                ? new StorageBreakdown(newBytes, repeatedBytes, deltaBytes + bytes, apartBytes)
                : new StorageBreakdown(newBytes + bytes, repeatedBytes, deltaBytes, apartBytes);
    }
}
