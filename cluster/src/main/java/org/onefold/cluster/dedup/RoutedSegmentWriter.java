package org.onefold.cluster.dedup;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.onefold.cluster.dedup.GroupWriter.WrittenSegment;
import org.onefold.cluster.dedup.PeerClient.PeerSegment;
import org.onefold.cluster.routing.GroupSketch;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.DuplicateFinder;
import org.onefold.engine.internal.dedup.SegmentLookup;
import org.onefold.engine.internal.dedup.SegmentWriter;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.engine.segment.Segmenter;

/**
 * Splits an upload into groups, and has each group deduplicated by the node that owns its bin. If that fails, this node
 * deduplicates the group itself. Not thread-safe.
 */
public final class RoutedSegmentWriter implements SegmentWriter {
    /** Shorter uploads are not routed, because a request to another node costs more than they could save. */
    public static final int MIN_BYTES = 2 << 10;

    private final Context context;
    private final SegmentLookup segmentLookup;
    private final boolean compareBytes;
    private final Pins.Hold hold;
    private final Queue<WrittenSegment> ready = new ArrayDeque<>();
    private boolean wasNew;

    /** Creates a writer. {@code segmentLookup} must pin segments with {@code hold}. */
    public RoutedSegmentWriter(Context context, SegmentLookup segmentLookup, boolean compareBytes, Pins.Hold hold) {
        this.context = context;
        this.segmentLookup = segmentLookup;
        this.compareBytes = compareBytes;
        this.hold = hold;
    }

    @Override
    public int wantedBytes() {
        return ready.isEmpty() ? GroupSketch.GROUP_BYTES + context.size.maxBytes() : 1;
    }

    @Override
    public SegmentLocation next(Slice data) {
        if (ready.isEmpty()) {
            storeGroup(data);
        }
        WrittenSegment next = ready.remove();
        wasNew = next.isNew();
        return next.location();
    }

    private void storeGroup(Slice data) {
        var segmenter = new Segmenter(context.size);
        var features = new Features();
        GroupSketch.Builder builder = context.placement.sketch(segmentLookup.domain());
        int min = data.length() < wantedBytes() ? data.length() : GroupSketch.GROUP_BYTES;
        int length = 0;
        while (length < min) {
            length += segmenter.cut(data.array(), data.offset() + length, data.length() - length, features);
            builder.add(features);
        }
        GroupSketch sketch = builder.build();
        var group = new GroupOptions(segmentLookup.domain(), compareBytes, context.placement.binFor(sketch), sketch);
        Slice bytes = data.first(length);
        Slice rest = context.placement
                .remoteOwner(group.bin())
                .map(owner -> verifyAndPin(context.peers.store(owner, group, bytes), bytes))
                .orElse(bytes);
        if (rest.length() > 0) {
            ready.addAll(context.groupWriter.store(group, rest, hold));
        }
    }

    /**
     * Pins and verifies the segments that another node returned. Returns the remaining bytes, from the first segment
     * that fails.
     */
    private Slice verifyAndPin(List<PeerSegment> peerSegments, Slice bytes) {
        Slice rest = bytes;
        for (PeerSegment peerSegment : peerSegments) {
            SegmentLocation segment = context.known.matchIntactPrefix(segmentLookup, rest, peerSegment.number());
            if (segment == null) {
                break;
            }
            ready.add(new WrittenSegment(segment, peerSegment.isNew()));
            rest = rest.after(segment.length());
        }
        return rest;
    }

    @Override
    public boolean wasNew() {
        return wasNew;
    }

    @Override
    public void close() {}

    /** The collaborators that all routed writers of a node share. */
    public record Context(
            SegmentSize size,
            GroupPlacement placement,
            PeerClient peers,
            GroupWriter groupWriter,
            DuplicateFinder known) {}
}
