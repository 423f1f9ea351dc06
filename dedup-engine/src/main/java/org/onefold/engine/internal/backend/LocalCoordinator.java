package org.onefold.engine.internal.backend;

import java.util.List;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentWriter;
import org.onefold.engine.internal.maintenance.reclaim.LocalReclaimRounds;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimRounds;
import org.onefold.engine.internal.storage.SegmentLocations;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSet;

/** The coordinator of a standalone store: one index, and only this process's pins. */
public record LocalCoordinator(StoreComponents components) implements Coordinator {
    @Override
    public SegmentWriter segmentWriter(long domain, boolean compares, long maxBytes, Pins.Hold hold) {
        return components.segmentWriters().deduplicating(domain, compares, maxBytes, hold);
    }

    @Override
    public List<Long> findOnOtherNodes(long domain, List<Fingerprint> fingerprints) {
        return List.of();
    }

    @Override
    public ReclaimRounds rounds() {
        return new LocalReclaimRounds(components.pins(), components.segments().writer());
    }

    @Override
    public void pruneIndex(SegmentSet needed, Progress progress) {
        SegmentLocations locations = components.segments().locations();
        components
                .index()
                .prune(number -> needed.contains(number) || locations.find(number) != null, () -> progress.advance(0));
    }
}
