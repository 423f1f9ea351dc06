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

/** Tries out what waiting versions would take once they are deduplicated. Not thread-safe. */
final class OptimizeDryRun implements AutoCloseable {
    private static final int PIECE_BYTES = 1 << 20;

    private final DedupBacklog backlog;
    private final Map<Long, Bucket> buckets = new HashMap<>();
    private final DryRun trial;

    OptimizeDryRun(S3Store store) {
        this.backlog = new DedupBacklog(store);
        this.trial = store.engine().upkeep().trial(this::read);
    }

    /** Returns what the version would add to the packs, after all that were added before. */
    long add(DedupBacklog.Open open, Progress progress) {
        Bucket bucket = open.address().bucket();
        buckets.put(bucket.number(), bucket);
        byte[] name = new ByteSink()
                .varint(bucket.number())
                .text(open.address().key().text())
                .text(open.id().text())
                .varint(open.offset())
                .toBytes();
        try (Upload upload = trial.upload(open.domain(), name, open.waitingBytes())) {
            // A piece at a time, since the upload reads too, and must not wait for memory that this read holds.
            for (long done = 0; done < open.waitingBytes(); done += PIECE_BYTES) {
                byte[] piece = open.content()
                        .read(open.offset() + done, (int) Math.min(PIECE_BYTES, open.waitingBytes() - done));
                upload.write(piece);
                progress.advance(piece.length);
            }
            upload.finish();
            return upload.addedBytes();
        }
    }

    private byte @Nullable [] read(byte[] name, long offset, int length) {
        var source = new ByteSource("a name", name);
        var address = new ObjectAddress(requireNonNull(buckets.get(source.varint())), new ObjectKey(source.text()));
        DedupBacklog.Open open =
                backlog.open(address, new VersionId(source.text())).orElse(null);
        long start = source.varint() + offset;
        try (open) {
            return open == null || start + length > open.body().manifest().length()
                    ? null
                    : open.content().read(start, length);
        }
    }

    @Override
    public void close() {
        trial.close();
    }
}
