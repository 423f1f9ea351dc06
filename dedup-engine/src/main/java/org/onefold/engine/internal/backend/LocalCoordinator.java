package org.onefold.engine.internal.backend;

import java.util.List;
import org.onefold.engine.internal.ingest.Feed;
import org.onefold.engine.internal.pin.Pins;
import org.onefold.engine.internal.reclaim.LocalRounds;
import org.onefold.engine.internal.reclaim.Rounds;
import org.onefold.engine.internal.segment.Fingerprint;
import org.onefold.engine.internal.segment.Locations;
import org.onefold.engine.internal.segment.SegmentSet;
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
