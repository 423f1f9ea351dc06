package org.onefold.s3.optimize;

/**
 * What one run over the deduplication backlog did, or would do in a dry run.
 *
 * @param objects the number of versions that left the backlog
 * @param logicalBytes the bytes of versions that were deduplicated
 * @param addedBytes the pack space that the deduplicated data added
 * @param replacedBytes the space that the data took before, which reclaim frees once no other version needs it
 * @param damagedObjects versions that could not be read, and remain in the backlog
 */
public record BacklogReport(
        long objects, long logicalBytes, long addedBytes, long replacedBytes, long damagedObjects) {}
