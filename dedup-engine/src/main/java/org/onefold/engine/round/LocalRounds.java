package org.onefold.engine.round;

import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.job.Progress;
import org.onefold.engine.member.Claims;
import org.onefold.engine.pin.Pins;
import org.onefold.engine.segment.PackWriter;
import org.onefold.engine.segment.SegmentSet;

/** The rounds of a store that is one process. */
public record LocalRounds(Pins pins, PackWriter writer) implements Rounds {
    @Override
    public Claims.Claim takeTurn(Progress progress) {
        return () -> {};
    }

    @Override
    public void requireMembership() {}

    @Override
    public boolean sealPacks() {
        return false;
    }

    @Override
    public Round begin(Progress progress) {
        long firstUnsealed = writer.firstUnsealed();
        Pins.Watch watch = pins.watch();
        return new Round() {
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
