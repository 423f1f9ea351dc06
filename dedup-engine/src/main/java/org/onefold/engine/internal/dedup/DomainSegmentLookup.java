package org.onefold.engine.internal.dedup;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.index.SegmentIndex;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.Fingerprint;

/**
 * The segments of one domain of a store. Not thread-safe.
 *
 * @param isReadable checks a segment's record, and those of its bases
 */
public record DomainSegmentLookup(
        long domain, Pins.Hold hold, SegmentIndex index, SegmentStore store, Predicate<SegmentLocation> isReadable)
        implements SegmentLookup {
    @Override
    public Set<Long> candidates(Fingerprint fingerprint) {
        return index.candidates(domain, fingerprint);
    }

    @Override
    public @Nullable SegmentLocation findAndPin(long number) {
        SegmentLocation location = hold.pin(number) ? store.locations().findCached(number) : null;
        return location != null && location.header().domain() == domain ? location : null;
    }

    @Override
    public boolean isIntact(SegmentLocation location) {
        return store.locations().isIntact(location) && isReadable.test(location);
    }

    @Override
    public List<List<Long>> findByFeatures(Features features) {
        return index.findByFeatures(domain, features);
    }

    @Override
    public byte @Nullable [] bytes(SegmentLocation base) {
        return unlessDamaged(() -> store.reader().readBase(base));
    }

    @Override
    public byte @Nullable [] readBack(SegmentLocation location) {
        return unlessDamaged(() -> store.reader().read(location));
    }

    private static byte @Nullable [] unlessDamaged(Supplier<byte[]> read) {
        try {
            return read.get();
        } catch (DamagedException e) {
            // The reader has already marked and logged the damage.
            return null;
        }
    }
}
