package org.onefold.s3.store;

import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.onefold.engine.Engine;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.job.Progress;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.ObjectOwnership;

/** Creates point-in-time copies of buckets. A clone shares all data with its source, and is independent afterwards. */
public final class BucketCloner {
    /** Limited because each write to a bucket does extra work for every pending clone of that bucket. */
    private static final int MAX_PENDING_CLONES = 16;

    /**
     * The policy is not copied because it names its bucket. Lifecycle rules are not copied because they would expire
     * the data that the clone is meant to preserve.
     */
    private static final List<BucketDocument> COPIED_DOCUMENTS =
            List.of(BucketDocument.TAGS, BucketDocument.CORS, BucketDocument.ENCRYPTION);

    private final Engine engine;
    private final Clock clock;

    public BucketCloner(S3Store store) {
        this.engine = store.engine();
        this.clock = store.clock();
    }

    /**
     * Clones a bucket as of the start of the call, while other writes continue. The clone appears atomically. If the
     * call fails midway, repeating it or calling {@link #finish} completes the clone.
     */
    public Bucket create(Bucket source, BucketName name) {
        Bucket target = begin(source, name);
        finish(name, Progress.UNWATCHED);
        return target;
    }

    Bucket begin(Bucket source, BucketName name) {
        return engine.commit(transaction -> {
            CatalogWriter writer = transaction.catalog();
            Bucket current = Buckets.current(writer, source);
            PendingClone earlier = PendingClone.findByTarget(writer, name);
            if (earlier != null && earlier.source() == source.number()) {
                return earlier.target();
            } else if (PendingClone.all(writer).size() >= MAX_PENDING_CLONES) {
                throw S3Error.OPERATION_ABORTED.because(
                        MAX_PENDING_CLONES + " clones are already in progress. Try again later.");
            }
            var target = new Bucket(
                    name,
                    Buckets.allocateNumber(writer, name),
                    clock.instant().truncatedTo(ChronoUnit.SECONDS),
                    current.region(),
                    current.versioningConfiguration(),
                    accessSettings(writer, current),
                    current.settings(),
                    current.revision());
            for (BucketDocument document : COPIED_DOCUMENTS) {
                Optional.ofNullable(writer.get(S3Tables.DOCUMENTS, document.row(current)))
                        .ifPresent(text -> writer.put(S3Tables.DOCUMENTS, document.row(target), text));
            }
            new PendingClone(source.number(), target, Slice.of(new byte[0])).put(writer);
            return target;
        });
    }

    /** The source's policy may deny what its ACLs allow. The clone lacks that policy, so its ACLs must be disabled. */
    private static BucketAccessSettings accessSettings(CatalogReader reader, Bucket source) {
        return reader.get(S3Tables.DOCUMENTS, BucketDocument.POLICY.row(source)) == null
                ? source.accessSettings()
                : new BucketAccessSettings(
                        Acl.privateTo(source.owner()),
                        ObjectOwnership.BUCKET_OWNER_ENFORCED,
                        source.accessSettings().block());
    }

    /** The clones that were started but not completed, for example because of a crash. */
    public List<BucketName> unfinished() {
        return engine.read(snapshot -> PendingClone.all(snapshot.catalog()).stream()
                .map(clone -> clone.target().name())
                .toList());
    }

    public void finish(BucketName name, Progress progress) {
        while (!step(name)) {
            progress.advance(0);
        }
    }

    /** Performs one transaction of the work, and returns whether the clone is complete. */
    boolean step(BucketName name) {
        return engine.commit(transaction -> {
            PendingClone clone = PendingClone.findByTarget(transaction.catalog(), name);
            return clone == null || clone.step(transaction);
        });
    }
}
