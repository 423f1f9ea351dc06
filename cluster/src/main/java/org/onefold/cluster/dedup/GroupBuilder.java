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

/** Gives the segments of a store that was no cluster their groups and votes, as uploads would have. Not thread-safe. */
public final class GroupBuilder {
    private static final int MAX_PENDING_ROWS = 1024;

    private final Catalog target;
    private final SegmentStore source;
    private final Progress progress;

    /** Bins are all that is stored, so it does not matter which nodes there will be. */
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

    /** Takes a content's segments in order. */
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

    /** Call at the end of each content. */
    public void endGroup() {
        var newSegments = new SegmentSet();
        group.stream()
                .map(SegmentLocation::number)
                .filter(number -> !recorded.contains(number))
                .forEach(newSegments::add);
        if (!newSegments.isEmpty()) {
            recorded.addAll(newSegments);
            GroupSketch sketch = sketch();
            List<Integer> votes = sketch.usesVotes() ? target.read(reader -> GroupRow.readVotes(reader, sketch)) : List.of();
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

    /** Call once more after the last group. */
    public void flush() {
        target.write(writer -> {
            pendingRows.forEach(row -> row.write(writer::put));
            return true;
        });
        pendingRows.clear();
    }
}
