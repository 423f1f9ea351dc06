package org.onefold.cluster.dedup;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.onefold.cluster.routing.BinAssignment;
import org.onefold.cluster.routing.GroupRouter;
import org.onefold.cluster.routing.GroupSketch;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.dedup.index.SegmentIndexer;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.SegmentSet;
import org.onefold.engine.segment.Segmenter;

/**
 * Creates the group rows and votes for the segments of a standalone store that is being migrated, as uploads to a
 * cluster would have done. Not thread-safe.
 */
public final class GroupBuilder {
    private static final int MAX_PENDING_ROWS = 1024;

    private final Catalog target;
    private final SegmentStore source;
    private final Progress progress;

    /** Only bins are stored, not nodes, so a single placeholder node is enough. */
    private final GroupRouter router = new GroupRouter(new BinAssignment(Map.of(0L, 1L)), Map.of());

    private final SegmentSet recorded = new SegmentSet();
    private final List<SegmentLocation> group = new ArrayList<>();
    private final List<GroupRow> pendingRows = new ArrayList<>();
    private long groupBytes;

    public GroupBuilder(Catalog target, SegmentStore source, Progress progress) {
        this.target = target;
        this.source = source;
        this.progress = progress;
    }

    /** Adds the next segment of a content. */
    public void add(SegmentLocation segment) {
        if (segment.header().isUnshared()) {
            return;
        }
        if (!group.isEmpty()
                && group.get(0).header().domain() != segment.header().domain()) {
            endGroup();
        }
        group.add(segment);
        groupBytes += segment.length();
        if (groupBytes >= GroupSketch.GROUP_BYTES) {
            endGroup();
        }
    }

    /** Ends the current group. Call it at the end of each content. */
    public void endGroup() {
        var newSegments = new SegmentSet();
        group.stream()
                .map(SegmentLocation::number)
                .filter(number -> !recorded.contains(number))
                .forEach(newSegments::add);
        if (!newSegments.isEmpty()) {
            recorded.addAll(newSegments);
            GroupSketch sketch = sketch();
            List<Integer> votes =
                    sketch.usesVotes() ? target.read(reader -> GroupRow.readVotes(reader, sketch)) : List.of();
            pendingRows.add(new GroupRow(router.route(sketch, votes), sketch, newSegments));
            if (sketch.usesVotes() || pendingRows.size() == MAX_PENDING_ROWS) {
                flush();
            }
        }
        progress.advance(groupBytes);
        group.clear();
        groupBytes = 0;
    }

    private GroupSketch sketch() {
        var segmenter = new Segmenter(source.descriptor().segmentSize());
        GroupSketch.Builder builder =
                GroupPlacement.sketch(source.descriptor(), group.get(0).header().domain());
        group.forEach(segment -> builder.add(SegmentIndexer.features(segmenter, source.reader(), segment)));
        return builder.build();
    }

    /** Writes the pending rows. Call it after the last group. */
    public void flush() {
        target.write(writer -> {
            pendingRows.forEach(row -> row.write(writer::put));
            return true;
        });
        pendingRows.clear();
    }
}
