package org.onefold.s3.store;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.model.Versioning;

/**
 * A bucket's running totals.
 *
 * @param logicalBytes the size of all its versions
 * @param partBytes the size of the parts of its incomplete multipart uploads
 * @param backlogBytes the bytes of its versions that have not been deduplicated yet
 * @param changes increases with every change to its versions
 * @param removals increases whenever an object's row is removed or rewritten, which may end someone's access to its
 *     data
 */
public record BucketUsage(long logicalBytes, long partBytes, long backlogBytes, long changes, long removals) {
    static BucketUsage of(CatalogReader reader, Bucket bucket) {
        byte[] value = reader.get(S3Tables.USAGE, bucket.rowPrefix());
        if (value == null) {
            return new BucketUsage(0, 0, 0, 0, 0);
        }
        var source = new ByteSource("a bucket's usage", value);
        // Rows written in format 1 have no removal count.
        return new BucketUsage(
                source.varint(),
                source.varint(),
                source.varint(),
                source.varint(),
                source.remaining() == 0 ? 0 : source.varint());
    }

    /** Adds a version to the totals, or subtracts it if {@code sign} is -1. */
    static void countVersion(CatalogWriter writer, Bucket bucket, Version version, int sign) {
        BucketUsage old = of(writer, bucket);
        new BucketUsage(
                        old.logicalBytes + sign * version.length(),
                        old.partBytes,
                        old.backlogBytes + sign * version.backlogBytes(),
                        old.changes + 1,
                        old.removals + (sign < 0 && !version.isDeleteMarker() ? 1 : 0))
                .put(writer, bucket);
    }

    static void countParts(CatalogWriter writer, Bucket bucket, long addedBytes) {
        BucketUsage old = of(writer, bucket);
        new BucketUsage(old.logicalBytes, old.partBytes + addedBytes, old.backlogBytes, old.changes, old.removals)
                .put(writer, bucket);
    }

    /**
     * Throws if writing {@code bytes} under a key would exceed the quota, after subtracting the version that the write
     * would overwrite.
     */
    static void checkQuota(CatalogReader reader, Bucket current, ObjectAddress address, long bytes) {
        if (current.settings().quotaBytes() != null) {
            checkQuota(reader, current, bytes - overwrittenBytes(reader, current, address));
        }
    }

    /** A change that does not grow the bucket is allowed even if the bucket is over its quota. */
    static void checkQuota(CatalogReader reader, Bucket current, long growthBytes) {
        if (growthBytes > 0) {
            BucketUsage usage = of(reader, current);
            current.settings().checkQuota(usage.logicalBytes + usage.partBytes + growthBytes);
        }
    }

    /**
     * Checks the quota for a new part. All parts in the bucket count, minus the version that the upload would
     * overwrite.
     */
    static void checkQuotaForParts(CatalogReader reader, Bucket current, ObjectAddress address, long moreBytes) {
        checkQuotaIgnoringParts(reader, current, address, of(reader, current).partBytes + moreBytes);
    }

    /**
     * Like {@link #checkQuota(CatalogReader, Bucket, ObjectAddress, long)}, but only the bucket's versions count.
     * Completing an upload turns parts into a version and adds no bytes, so the parts of other uploads must not block
     * it.
     */
    static void checkQuotaIgnoringParts(CatalogReader reader, Bucket current, ObjectAddress address, long bytes) {
        if (current.settings().quotaBytes() != null) {
            long growthBytes = bytes - overwrittenBytes(reader, current, address);
            if (growthBytes > 0) {
                current.settings().checkQuota(of(reader, current).logicalBytes + growthBytes);
            }
        }
    }

    private static long overwrittenBytes(CatalogReader reader, Bucket current, ObjectAddress address) {
        Version overwritten = current.versioningConfiguration().versioning() == Versioning.ENABLED
                ? null
                : VersionRows.find(reader, address, VersionId.NULL);
        return overwritten == null ? 0 : overwritten.length();
    }

    private void put(CatalogWriter writer, Bucket bucket) {
        writer.put(
                S3Tables.USAGE,
                bucket.rowPrefix(),
                new ByteSink()
                        .varint(logicalBytes)
                        .varint(partBytes)
                        .varint(backlogBytes)
                        .varint(changes)
                        .varint(removals)
                        .toBytes());
    }
}
