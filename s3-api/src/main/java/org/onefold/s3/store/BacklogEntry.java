package org.onefold.s3.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.VersionId;

/**
 * A version that has not been deduplicated yet. The backlog is ordered by bucket and then by age.
 *
 * @param row the entry's key in the backlog table
 */
public record BacklogEntry(ObjectAddress address, VersionId id, Instant written, Slice row) {
    private static final int KEY_OFFSET = 2 * Long.BYTES;

    static byte[] key(ObjectAddress address, Version version) {
        return address.bucket()
                .row(new ByteSink()
                        .u64(version.lastModified().getEpochSecond())
                        .raw(address.key().bytes())
                        .u8(0)
                        .u64(version.sequence())
                        .toBytes());
    }

    static byte[] value(Version version) {
        var sink = new ByteSink();
        version.id().writeTo(sink);
        return sink.toBytes();
    }

    /** Returns the bucket's oldest entry, or the entry that follows {@code after} if that is not null. */
    static @Nullable BacklogEntry next(CatalogReader reader, Bucket bucket, @Nullable BacklogEntry after) {
        byte[] prefix = bucket.rowPrefix();
        byte[] from = after == null
                ? prefix
                : new ByteSink().raw(after.row.array()).u8(0).toBytes();
        return S3Tables.rows(reader, S3Tables.BACKLOG, prefix, from, 1, (key, value) -> decode(bucket, key, value))
                .stream()
                .findFirst()
                .orElse(null);
    }

    private static BacklogEntry decode(Bucket bucket, byte[] key, byte[] value) {
        var fields = ByteBuffer.wrap(key);
        int end = key.length - Long.BYTES;
        return new BacklogEntry(
                new ObjectAddress(bucket, new ObjectKey(new String(key, KEY_OFFSET, end - 1 - KEY_OFFSET, UTF_8))),
                VersionId.read(new ByteSource("a row of the backlog", value), fields.getLong(end)),
                Instant.ofEpochSecond(fields.getLong(Long.BYTES)),
                Slice.of(key));
    }
}
