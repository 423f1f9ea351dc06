package org.onefold.s3.lifecycle;

/**
 * What one run of the lifecycle rules did, or would do in a dry run.
 *
 * @param buckets the number of buckets with an enabled rule
 * @param hiddenObjects current versions that were given a delete marker, and remain as noncurrent versions
 * @param removedVersions objects and noncurrent versions that were permanently deleted
 * @param removedBytes their total size; a later reclaim frees the data that nothing else references
 * @param lockedVersions versions that were due to expire, but are protected by object lock
 */
public record LifecycleReport(
        long buckets,
        long hiddenObjects,
        long removedVersions,
        long removedBytes,
        long removedMarkers,
        long abortedUploads,
        long lockedVersions) {}
