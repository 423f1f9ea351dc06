package org.onefold.s3.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.onefold.engine.Account;
import org.onefold.engine.Content;
import org.onefold.engine.Domain;
import org.onefold.engine.Engine;
import org.onefold.engine.RewrittenContent;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.s3.model.DedupMode;
import org.onefold.s3.model.VersionId;

/** Finds the versions that were stored without deduplication, and commits their deduplicated contents. Thread-safe. */
public final class DedupBacklog {
    private final Engine engine;

    public DedupBacklog(S3Store store) {
        this.engine = store.engine();
    }

    /** The oldest backlog entry of each bucket whose deduplication is not off. */
    public List<BacklogEntry> oldest() {
        return engine.read(snapshot -> {
            CatalogReader reader = snapshot.catalog();
            List<BacklogEntry> oldest = new ArrayList<>();
            if (S3Tables.hasAny(reader, S3Tables.BACKLOG, new byte[0])) {
                for (Bucket bucket : Buckets.all(reader)) {
                    BacklogEntry first =
                            bucket.settings().dedup() == DedupMode.OFF ? null : BacklogEntry.next(reader, bucket, null);
                    Optional.ofNullable(first).ifPresent(oldest::add);
                }
            }
            return oldest;
        });
    }

    /** The next entry of the same bucket. */
    public Optional<BacklogEntry> after(BacklogEntry entry) {
        return engine.read(snapshot -> Optional.ofNullable(
                BacklogEntry.next(snapshot.catalog(), entry.address().bucket(), entry)));
    }

    /** The size of the backlog in all buckets whose deduplication is not off. */
    public long bytes() {
        return engine.read(snapshot -> Buckets.all(snapshot.catalog()).stream()
                .filter(bucket -> bucket.settings().dedup() != DedupMode.OFF)
                .mapToLong(bucket -> BucketUsage.of(snapshot.catalog(), bucket).backlogBytes())
                .sum());
    }

    /**
     * Opens a version for deduplication. Returns empty if the version was deleted or has left the backlog, or if its
     * bucket's deduplication is now off. The caller closes the result.
     */
    public Optional<OpenVersion> open(ObjectAddress address, VersionId id) {
        return engine.read(snapshot -> {
            Bucket bucket = Buckets.findCurrent(snapshot.catalog(), address.bucket());
            Version version = VersionRows.find(snapshot.catalog(), address, id);
            if (bucket == null
                    || bucket.settings().dedup() == DedupMode.OFF
                    || version == null
                    || version.backlogBytes() == 0) {
                return Optional.empty();
            }
            ObjectBody body = version.object().body();
            return Optional.of(new OpenVersion(
                    new ObjectAddress(bucket, address.key()), id, body, snapshot.open(body.manifest())));
        });
    }

    /**
     * Points a version at its rewritten content, in which another {@code bytes} are deduplicated. Nothing else about
     * the version changes. Returns false, and changes nothing, if the version's body has been replaced meanwhile.
     */
    public boolean commitRewrite(OpenVersion version, RewrittenContent rewritten, long bytes) {
        ObjectBody body = version.body.storedAs(
                rewritten.manifest(), version.body.dedupState().after(bytes, rewritten.firstNewSegment()));
        return engine.commit(transaction -> {
            Version old = VersionRows.find(transaction.catalog(), version.address, version.id);
            if (old == null || old.isDeleteMarker() || !old.object().body().equals(version.body)) {
                return false;
            }
            Account account = version.address.bucket().account();
            transaction.refer(account, body.manifest());
            VersionRows.replace(transaction, version.address, old, old.with(body));
            transaction.release(account, version.body.manifest());
            return true;
        });
    }

    /** An open version from the backlog. Its address carries the bucket's current settings. */
    public record OpenVersion(ObjectAddress address, VersionId id, ObjectBody body, Content content)
            implements AutoCloseable {
        public Domain domain() {
            return address.bucket().settings().domain();
        }

        public long backlogBytes() {
            return body.dedupState().backlogBytes();
        }

        /** The offset of the first byte that has not been deduplicated. */
        public long offset() {
            return body.manifest().length() - backlogBytes();
        }

        @Override
        public void close() {
            content.close();
        }
    }
}
