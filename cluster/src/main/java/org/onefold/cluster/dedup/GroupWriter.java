package org.onefold.cluster.dedup;

import java.util.ArrayList;
import java.util.List;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.catalog.StagedRows;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentWriter;
import org.onefold.engine.internal.dedup.SegmentWriterFactory;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.SegmentSet;

/** Deduplicates groups against this node's index, and records their new segments under their bins. Thread-safe. */
public record GroupWriter(SegmentWriterFactory segmentWriters, StagedRows staged, IndexShard indexShard) {
    /** Stores a group and returns its segments, which are pinned by {@code hold} and durable after the next commit. */
    List<WrittenSegment> store(GroupOptions group, Slice bytes, Pins.Hold hold) {
        List<WrittenSegment> written = new ArrayList<>();
        var stored = new SegmentSet();
        try (SegmentWriter segmentWriter =
                segmentWriters.deduplicating(group.domain(), group.compareBytes(), bytes.length(), hold)) {
            for (Slice rest = bytes; rest.length() > 0; ) {
                SegmentLocation segment = segmentWriter.next(rest);
                written.add(new WrittenSegment(segment, segmentWriter.wasNew()));
                if (segmentWriter.wasNew()) {
                    stored.add(segment.number());
                }
                rest = rest.after(segment.length());
            }
        } finally {
            if (!stored.isEmpty()) {
                var row = new GroupRow(group.bin(), group.sketch(), stored);
                row.write(staged::put);
                indexShard.countNewGroup(row);
            }
        }
        return written;
    }

    /** One segment of a stored group. {@code isNew} is false if it was a duplicate. */
    record WrittenSegment(SegmentLocation location, boolean isNew) {}
}
