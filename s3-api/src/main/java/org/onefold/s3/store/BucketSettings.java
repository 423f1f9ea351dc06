package org.onefold.s3.store;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Domain;
import org.onefold.engine.WriteOptions;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.DedupMode;

/**
 * The settings that an administrator controls for a bucket.
 *
 * @param domainName initially the name of the bucket's owner
 * @param quotaBytes the maximum logical bytes that the bucket may hold; null for no limit
 */
public record BucketSettings(
        String domainName,
        Domain domain,
        DedupMode dedup,
        @Nullable Long quotaBytes) {
    private static final List<DedupMode> MODES_BY_STORED_NUMBER =
            List.of(DedupMode.INLINE, DedupMode.DEFERRED, DedupMode.OFF);

    static BucketSettings read(ByteSource source) {
        return new BucketSettings(
                source.text(),
                new Domain(source.varint()),
                MODES_BY_STORED_NUMBER.get(source.count(MODES_BY_STORED_NUMBER.size() - 1)),
                source.flag() ? source.varint() : null);
    }

    void writeTo(ByteSink sink) {
        sink.text(domainName)
                .varint(domain.number())
                .u8(MODES_BY_STORED_NUMBER.indexOf(dedup))
                .flag(quotaBytes != null);
        if (quotaBytes != null) {
            sink.varint(quotaBytes);
        }
    }

    /** How new data is stored. */
    public WriteOptions writeOptions() {
        return switch (dedup) {
            case INLINE -> WriteOptions.shared(domain);
            case DEFERRED -> WriteOptions.RAW;
            case OFF -> WriteOptions.UNSHARED;
        };
    }

    /** Throws if a total size of {@code bytes} would exceed the bucket's quota. */
    void checkQuota(long bytes) {
        if (quotaBytes != null && bytes > quotaBytes) {
            throw S3Error.QUOTA_EXCEEDED.because(
                    "The bucket's quota is " + quotaBytes + " bytes, and this would make it hold " + bytes
                            + ". Delete objects or old versions, abort unfinished uploads, or ask for a larger quota.");
        }
    }
}
