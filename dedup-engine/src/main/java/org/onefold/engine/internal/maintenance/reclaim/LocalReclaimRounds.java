package org.onefold.engine.internal.maintenance.reclaim;

import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.storage.PackWriter;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.SegmentSet;

/** The reclaim rounds of a standalone store, which needs no coordination with other processes. */
public record LocalReclaimRounds(Pins pins, PackWriter writer) implements ReclaimRounds {
    @Override
    public Lock acquireLock(Progress progress) {
        return () -> {};
    }

    @Override
    public void requirePinsValid() {}

    @Override
    public boolean sealsAllPacks() {
        return false;
    }

    @Override
    public ReclaimRound begin(Progress progress) {
        long firstUnsealed = writer.firstUnsealed();
        Pins.Tracker tracker = pins.startTracking();
        return new ReclaimRound() {
            @Override
            public long firstUnsealed() {
                return firstUnsealed;
            }

            @Override
            public Pins.InUse blockPinning(SegmentSet dead) {
                return tracker.blockPinning(dead);
            }

            @Override
            public boolean isNodeInUse(CatalogReader transaction, byte[] nodeKey) {
                return tracker.mayBeInUse(nodeKey);
            }

            @Override
            public void close() {
                tracker.close();
            }
        };
    }
}
