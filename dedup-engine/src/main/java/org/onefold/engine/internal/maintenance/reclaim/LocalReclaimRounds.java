package org.onefold.engine.internal.maintenance.reclaim;

import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.storage.PackWriter;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.SegmentSet;

/** The rounds of a store that is one process. */
public record LocalReclaimRounds(Pins pins, PackWriter writer) implements ReclaimRounds {
    @Override
    public Turn takeTurn(Progress progress) {
        return () -> {};
    }

    @Override
    public void requirePinsValid() {}

    @Override
    public boolean sealPacks() {
        return false;
    }

    @Override
    public ReclaimRound begin(Progress progress) {
        long firstUnsealed = writer.firstUnsealed();
        Pins.Watch watch = pins.watch();
        return new ReclaimRound() {
            @Override
            public long firstUnsealed() {
                return firstUnsealed;
            }

            @Override
            public Pins.InUse condemn(SegmentSet dead) {
                return watch.condemn(dead);
            }

            @Override
            public boolean mayHaveBuilt(CatalogReader transaction, byte[] nodeKey) {
                return watch.mayHaveBuilt(nodeKey);
            }

            @Override
            public void close() {
                watch.close();
            }
        };
    }
}
