package org.onefold.s3.lifecycle;

/**
 * What one pass over the lifecycle rules did, or in a dry run would do.
 *
 * @param buckets those with a rule that is enabled
 * @param hiddenObjects latest versions that got a delete marker, and stay as old versions
 * @param removedVersions objects and old versions that are gone for good
 * @param removedBytes their sizes; a reclaim frees what nothing else needs
 * @param lockedVersions those that were due, and stay because of a lock
 */
public record LifecycleReport(
        long buckets,
        long hiddenObjects,
        long removedVersions,
        long removedBytes,
        long removedMarkers,
        long abortedUploads,
        long lockedVersions) {}
