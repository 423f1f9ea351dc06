package org.onefold.s3.optimize;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.DryRun;
import org.onefold.engine.Upload;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.job.Progress;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.DedupBacklog;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.S3Store;

/** Measures the space that versions in the backlog would take after deduplication. Not thread-safe. */
final class OptimizeDryRun implements AutoCloseable {
    private static final int BLOCK_BYTES = 1 << 20;

    private final DedupBacklog backlog;
    private final Map<Long, Bucket> buckets = new HashMap<>();
    private final DryRun dryRun;

    OptimizeDryRun(S3Store store) {
        this.backlog = new DedupBacklog(store);
        this.dryRun = store.engine().upkeep().dryRun(this::read);
    }

    /** Returns the bytes that the version would add to the packs, given all versions added earlier. */
    long add(DedupBacklog.OpenVersion version, Progress progress) {
        Bucket bucket = version.address().bucket();
        buckets.put(bucket.number(), bucket);
        byte[] name = new ByteSink()
                .varint(bucket.number())
                .text(version.address().key().text())
                .text(version.id().text())
                .varint(version.offset())
                .toBytes();
        try (Upload upload = dryRun.upload(version.domain(), name, version.backlogBytes())) {
            // Read one block at a time: the upload also reads, and must not wait for memory that this read holds.
            for (long done = 0; done < version.backlogBytes(); done += BLOCK_BYTES) {
                byte[] block = version.content()
                        .read(version.offset() + done, (int) Math.min(BLOCK_BYTES, version.backlogBytes() - done));
                upload.write(block);
                progress.advance(block.length);
            }
            upload.finish();
            return upload.addedBytes();
        }
    }

    private byte @Nullable [] read(byte[] name, long offset, int length) {
        var source = new ByteSource("a name", name);
        var address = new ObjectAddress(requireNonNull(buckets.get(source.varint())), new ObjectKey(source.text()));
        DedupBacklog.OpenVersion version =
                backlog.open(address, new VersionId(source.text())).orElse(null);
        long start = source.varint() + offset;
        try (version) {
            return version == null || start + length > version.body().manifest().length()
                    ? null
                    : version.content().read(start, length);
        }
    }

    @Override
    public void close() {
        dryRun.close();
    }
}
