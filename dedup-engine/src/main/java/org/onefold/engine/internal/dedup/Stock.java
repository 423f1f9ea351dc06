package org.onefold.engine.internal.dedup;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.internal.storage.Location;
import org.onefold.engine.internal.dedup.similarity.Bases;

/** The stored segments as one upload sees them: those of its domain, each pinned before it is looked at. */
public interface Stock extends Bases {
    long domain();

    /** The numbers of segments that may have this fingerprint. */
    Set<Long> candidates(Fingerprint fingerprint);

    /** Null if there is no such segment in the domain, or it is being freed. */
    @Nullable
    Location pinned(long number);

    /** Whether new data may depend on a pinned segment: it is not marked as damaged, and its record is readable. */
    boolean isSound(Location location);

    @Override
    default @Nullable Location usable(long number) {
        Location base = pinned(number);
        return base != null && isSound(base) ? base : null;
    }

    /** A pinned segment's bytes, from the pack and never from a cache; null if they are damaged. */
    byte @Nullable [] readBack(Location location);
}
