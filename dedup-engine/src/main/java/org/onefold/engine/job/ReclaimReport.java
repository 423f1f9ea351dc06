package org.onefold.engine.job;

import org.onefold.engine.internal.Internal;

/**
 * What a reclaim did, or what a dry run predicts that it would do before any folding.
 *
 * @param deadSegments segments that nothing needed
 * @param foldedSegments deltas that were re-encoded so that their dead bases could be freed
 * @param droppedPacks packs that were deleted because they had no live records
 * @param compactedPacks packs that were deleted after their live records were moved
 * @param movedBytes the size of the moved records
 * @param freedBytes the size of the deleted packs, minus what was written in their place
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
