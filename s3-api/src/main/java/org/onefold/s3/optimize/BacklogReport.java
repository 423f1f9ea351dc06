package org.onefold.s3.optimize;

/**
 * What working through the backlog did, or in a dry run would do.
 *
 * @param objects the versions that no longer wait
 * @param logicalBytes what was deduplicated of them
 * @param addedBytes what that takes in packs now, beyond what was there
 * @param replacedBytes what it took before, which reclaim frees once no other version needs it
 * @param damagedObjects versions that could not be read, and go on waiting
 */
public record BacklogReport(
        long objects, long logicalBytes, long addedBytes, long replacedBytes, long damagedObjects) {}
