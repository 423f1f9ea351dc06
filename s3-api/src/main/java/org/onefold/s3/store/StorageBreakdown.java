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

    /** For each of at most {@code cells} ranges of nearly equal length. It reads no data. */
    static List<StorageBreakdown> of(Content content, DedupState dedupState, int cells) {
        long length = content.manifest().length();
        long cellBytes = Math.max(1, (length + cells - 1) / cells);
        List<StorageBreakdown> makeup =
                new ArrayList<>(Collections.nCopies((int) ((length + cellBytes - 1) / cellBytes), NONE));
        var seen = new SegmentSet();
        content.survey(0, length, stretch -> {
            boolean isNew = dedupState.firstNew() > 0
                    && stretch.number() >= dedupState.firstNew()
                    && !seen.contains(stretch.number());
            seen.add(stretch.number());
            long end = stretch.offset() + stretch.length();
            for (int cell = (int) (stretch.offset() / cellBytes); cell * cellBytes < end; cell++) {
                long bytes = Math.min(end, (cell + 1) * cellBytes) - Math.max(stretch.offset(), cell * cellBytes);
                makeup.set(cell, makeup.get(cell).plus(stretch.form(), isNew, bytes));
            }
        });
        return makeup;
    }

    private StorageBreakdown plus(SegmentSpan.Form form, boolean isNew, long bytes) {
        if (form == SegmentSpan.Form.APART) {
            return new StorageBreakdown(newBytes, repeatedBytes, deltaBytes, apartBytes + bytes);
        } else if (!isNew) {
            return new StorageBreakdown(newBytes, repeatedBytes + bytes, deltaBytes, apartBytes);
        }
        return form == SegmentSpan.Form.DELTA
                ? new StorageBreakdown(newBytes, repeatedBytes, deltaBytes + bytes, apartBytes)
                : new StorageBreakdown(newBytes + bytes, repeatedBytes, deltaBytes, apartBytes);
    }
}
