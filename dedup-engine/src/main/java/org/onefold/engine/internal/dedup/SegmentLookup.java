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

    /** Null if there is no such segment in the domain, or it is being freed. */
    @Nullable
    SegmentLocation findAndPin(long number);

    /** Whether new data may depend on a pinned segment: it is not marked as damaged, and its record is readable. */
    boolean isIntact(SegmentLocation location);

    @Override
    default @Nullable SegmentLocation findUsable(long number) {
        SegmentLocation base = findAndPin(number);
        return base != null && isIntact(base) ? base : null;
    }

    /** A pinned segment's bytes, from the pack and never from a cache; null if they are damaged. */
    byte @Nullable [] readBack(SegmentLocation location);
}
