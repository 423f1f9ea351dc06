package org.onefold.engine.internal.backend;

import java.util.List;
import org.onefold.engine.internal.dedup.Feed;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.maintenance.reclaim.LocalRounds;
import org.onefold.engine.internal.maintenance.reclaim.Rounds;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.internal.storage.Locations;
import org.onefold.engine.segment.SegmentSet;
import org.onefold.engine.job.Progress;

/** The coordinator of a store that one process owns: one index, and only this process's pins. */
public record LocalCoordinator(StoreComponents components) implements Coordinator {
    @Override
    public Feed feed(long domain, boolean compares, long mostBytes, Pins.Hold hold) {
        return components.feeds().deduplicating(domain, compares, mostBytes, hold);
    }

    @Override
    public List<Long> findElsewhere(long domain, List<Fingerprint> fingerprints) {
        return List.of();
    }

    @Override
    public Rounds rounds() {
        return new LocalRounds(components.pins(), components.segments().writer());
    }

    @Override
    public void pruneIndex(SegmentSet needed, Progress progress) {
        Locations locations = components.segments().locations();
        components
                .index()
                .prune(number -> needed.contains(number) || locations.find(number) != null, () -> progress.advance(0));
    }
}
