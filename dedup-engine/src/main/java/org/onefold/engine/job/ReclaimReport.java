package org.onefold.engine.job;

import org.onefold.engine.internal.Internal;

/**
 * What a reclaim did, or in a dry run would do before any folding.
 *
 * @param deadSegments those that nothing needed
 * @param foldedSegments deltas that were stored anew, so that their dead bases could go
 * @param droppedPacks deleted with nothing to move
 * @param compactedPacks deleted once their live records were moved
 * @param movedBytes those records
 * @param freedBytes the deleted packs, less what was written in their place
 */
public record ReclaimReport(
        long deadSegments,
        long foldedSegments,
        long droppedPacks,
        long compactedPacks,
        long movedBytes,
        long freedBytes) {
    @Internal
    public ReclaimReport {}
}
