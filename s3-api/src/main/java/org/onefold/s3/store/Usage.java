package org.onefold.s3.store;

import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.binary.ByteSink;
import org.onefold.engine.internal.binary.ByteSource;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.model.Versioning;

/**
 * A bucket's running totals.
 *
 * @param logicalBytes of all its versions
 * @param partBytes of the parts of its unfinished uploads
 * @param waitingBytes of its versions that have yet to be deduplicated
 * @param changes grows with each change to its versions
 */
public record Usage(long logicalBytes, long partBytes, long waitingBytes, long changes) {
    static Usage of(CatalogReader reader, Bucket bucket) {
        byte[] value = reader.get(Tables.USAGE, bucket.rowPrefix());
        if (value == null) {
            return new Usage(0, 0, 0, 0);
        }
        var source = new ByteSource("a bucket's usage", value);
        return new Usage(source.varint(), source.varint(), source.varint(), source.varint());
    }

    /** Counts a version in, or with a {@code sign} of -1 out. */
    static void noteVersion(CatalogWriter writer, Bucket bucket, Version version, int sign) {
        Usage old = of(writer, bucket);
        new Usage(
                        old.logicalBytes + sign * version.length(),
                        old.partBytes,
                        old.waitingBytes + sign * version.waitingBytes(),
                        old.changes + 1)
                .put(writer, bucket);
    }

    static void noteParts(CatalogWriter writer, Bucket bucket, long addedBytes) {
        Usage old = of(writer, bucket);
        new Usage(old.logicalBytes, old.partBytes + addedBytes, old.waitingBytes, old.changes).put(writer, bucket);
    }

    /**
     * Refuses to put so many bytes under a key, in the place of the version that they would displace, if the bucket
     * would grow past its quota.
     */
    static void requireRoom(CatalogReader reader, Bucket current, Address address, long bytes) {
        if (current.terms().quotaBytes() != null) {
            Version displaced = current.keeping().versioning() == Versioning.ENABLED
                    ? null
                    : VersionRows.find(reader, address, VersionId.NULL);
            requireRoom(reader, current, bytes - (displaced == null ? 0 : displaced.length()));
        }
    }

    /** What does not make a bucket grow is allowed even beyond its quota. */
    static void requireRoom(CatalogReader reader, Bucket current, long growthBytes) {
        if (growthBytes > 0) {
            current.terms().requireRoomFor(of(reader, current).logicalBytes + growthBytes);
        }
    }

    private void put(CatalogWriter writer, Bucket bucket) {
        writer.put(
                Tables.USAGE,
                bucket.rowPrefix(),
                new ByteSink()
                        .varint(logicalBytes)
                        .varint(partBytes)
                        .varint(waitingBytes)
                        .varint(changes)
                        .toBytes());
    }
}
