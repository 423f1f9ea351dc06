package org.onefold.engine.internal.dedup;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.dedup.similarity.BaseCandidates;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Fingerprint;

/** The stored segments as one upload sees them: those of its domain, each pinned before it is looked at. */
public interface SegmentLookup extends BaseCandidates {
    long domain();

    /** The numbers of segments that may have this fingerprint. */
    Set<Long> candidates(Fingerprint fingerprint);

    /**
     * Pins a segment and returns its location. Returns null if the domain has no such segment, or it is being freed.
     */
    @Nullable
    SegmentLocation findAndPin(long number);

    /** Whether new data may depend on a pinned segment: it is not marked as damaged, and its record is readable. */
    boolean isIntact(SegmentLocation location);

    @Override
    default @Nullable SegmentLocation findUsable(long number) {
        SegmentLocation base = findAndPin(number);
        return base != null && isIntact(base) ? base : null;
    }

    /** Reads a pinned segment from its pack, never from a cache. Returns null if it is damaged. */
    byte @Nullable [] readBack(SegmentLocation location);
}
