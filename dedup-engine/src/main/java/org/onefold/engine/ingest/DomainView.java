package org.onefold.engine.ingest;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.cut.Features;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.index.Index;
import org.onefold.engine.pin.Pins;
import org.onefold.engine.segment.Location;
import org.onefold.engine.segment.SegmentStore;
import org.onefold.engine.similar.Bases;

/** The stored segments as one upload sees them: those of its domain, each pinned before it is looked at. Not thread-safe. */
record DomainView(long domain, Pins.Hold hold, Index index, SegmentStore store) implements Bases {
    /** Null if there is no such segment in the domain, or it is being freed. */
    @Nullable
    Location pinned(long number) {
        Location location = hold.pin(number) ? store.locations().find(number) : null;
        return location != null && location.header().domain() == domain ? location : null;
    }

    @Override
    public List<List<Long>> having(Features features) {
        return index.having(domain, features);
    }

    @Override
    public @Nullable Location usable(long number) {
        Location base = pinned(number);
        return base != null && store.locations().isSound(base) ? base : null;
    }

    @Override
    public byte @Nullable [] bytes(Location base) {
        try {
            return store.reader().readBase(base);
        } catch (DamagedException e) {
            // The reader has marked and logged it.
            return null;
        }
    }
}
