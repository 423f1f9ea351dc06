package org.onefold.engine.internal.backend;

import java.util.List;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentWriter;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimRounds;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSet;

/** The parts of uploading and reclaiming that must involve all processes that share a store. Thread-safe. */
public interface Coordinator {
    /** Starts deduplicating one upload. {@code hold} pins every segment that the result returns. */
    SegmentWriter segmentWriter(long domain, boolean compares, long maxBytes, Pins.Hold hold);

    /** Returns the segments that may have any of these fingerprints, according to the indexes of other processes. */
    List<Long> findOnOtherNodes(long domain, List<Fingerprint> fingerprints);

    ReclaimRounds rounds();

    /** Removes the index entries of segments that no longer exist. The {@code needed} segments are known to exist. */
    void pruneIndex(SegmentSet needed, Progress progress);
}
