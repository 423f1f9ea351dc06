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
 * @param newBytes were stored for this object
 * @param repeatedBytes were there already, in another object or earlier in this one
 * @param deltaBytes were stored for it as changes to similar data
 * @param apartBytes have not been deduplicated
 */
public record StorageBreakdown(long newBytes, long repeatedBytes, long deltaBytes, long apartBytes) {
    private static final StorageBreakdown NONE = new StorageBreakdown(0, 0, 0, 0);

    /** For each of at most {@code rangeCount} ranges of nearly equal length. It reads no data. */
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
