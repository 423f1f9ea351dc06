package org.onefold.engine.internal.dedup.similarity;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Features;

/** The stored segments that may serve as bases when one segment is encoded. */
public interface BaseCandidates {
    /** For each feature that is looked up, the numbers of the segments that may have it. */
    List<List<Long>> findByFeatures(Features features);

    /**
     * Returns the segment if it may serve as a base and will be kept for as long as a delta needs it; otherwise null.
     */
    @Nullable
    SegmentLocation findUsable(long number);

    /** The bytes of a usable segment; null if they turn out to be damaged. Callers must not change them. */
    byte @Nullable [] bytes(SegmentLocation base);
}
