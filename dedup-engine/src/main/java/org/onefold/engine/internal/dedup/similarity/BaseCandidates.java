package org.onefold.engine.internal.dedup.similarity;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Features;

/** The stored segments that one encoding may choose from. */
public interface BaseCandidates {
    /** For each of the sought features, the numbers of segments that may have it. */
    List<List<Long>> findByFeatures(Features features);

    /** A segment that may serve as a base, and will stay for as long as a delta needs it; else null. */
    @Nullable
    SegmentLocation findUsable(long number);

    /** The bytes of a usable segment; null if they turn out to be damaged. Callers must not change them. */
    byte @Nullable [] bytes(SegmentLocation base);
}
