package org.onefold.s3.lifecycle;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.onefold.engine.job.Progress;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.model.UploadId;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.ListPage;
import org.onefold.s3.store.ListQuery;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.PendingUpload;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionExpirer;
import org.onefold.s3.store.VersionPosition;

/**
 * Applies every bucket's lifecycle rules once, with one transaction per page of versions. A run may be stopped at any
 * point.
 */
public final class LifecycleRunner {
    private final S3Store store;
    private final VersionExpirer expirer;
    private final Progress progress;
    private final boolean dryRun;
    private final Instant now;
    private long buckets;
    private long hiddenObjects;
    private long removedVersions;
    private long removedBytes;
    private long removedMarkers;
    private long abortedUploads;
    private long lockedVersions;

    private LifecycleRunner(S3Store store, Progress progress, boolean dryRun) {
        this.store = store;
        this.expirer = new VersionExpirer(store);
        this.progress = progress;
        this.dryRun = dryRun;
        this.now = store.clock().instant();
    }

    /** Applies the rules. With {@code dryRun}, only reports what would happen. */
    public static LifecycleReport run(S3Store store, Progress progress, boolean dryRun) {
        return new LifecycleRunner(store, progress, dryRun).run();
    }

    private LifecycleReport run() {
        for (Bucket bucket : store.buckets().list()) {
            try {
                visit(bucket);
            } catch (S3Exception exception) {
                if (exception.error() != S3Error.NO_SUCH_BUCKET) {
                    throw exception;
                }
            }
        }
        return new LifecycleReport(
                buckets, hiddenObjects, removedVersions, removedBytes, removedMarkers, abortedUploads, lockedVersions);
    }

    private void visit(Bucket bucket) {
        LifecycleConfiguration lifecycle = LifecycleConfiguration.of(store, bucket);
        if (lifecycle.isEmpty()) {
            return;
        }
        buckets++;
        progress.begin("expiring in " + bucket.name(), 0);
        for (String prefix : lifecycle.prefixes()) {
            store.reads().walkVersions(bucket, prefix, page -> {
                // Reload the bucket for each page, so that a deleted rule stops applying immediately.
                expire(store.buckets().refresh(bucket), page);
                return true;
            });
        }
        ListPage.Entry<PendingUpload> after = null;
        do {
            PendingUpload last = after == null ? null : after.value();
            var query = new ListQuery("", "", after == null ? "" : after.name(), S3Limits.MAX_ENTRIES);
            ListPage<PendingUpload> page = store.uploads().list(bucket, query, last == null ? null : last.id());
            page.forEachValue((key, upload) ->
                    abortIfDue(new ObjectAddress(store.buckets().refresh(bucket), new ObjectKey(key)), upload.id()));
            after = page.next();
        } while (after != null);
    }

    private void expire(Bucket bucket, ListPage<Version> page) {
        progress.advance(0);
        LifecycleConfiguration lifecycle = LifecycleConfiguration.of(store, bucket);
        Predicate<VersionPosition> isDue = position -> lifecycle.isDue(position, now);
        List<VersionExpirer.ExpiredVersion> plan = expirer.plan(bucket, page, isDue);
        boolean nothingToChange =
                dryRun || plan.stream().allMatch(due -> due.outcome() == VersionExpirer.Outcome.LOCKED);
        (nothingToChange ? plan : expirer.expire(bucket, plan, isDue)).forEach(this::count);
    }

    private void count(VersionExpirer.ExpiredVersion expired) {
        if (expired.outcome() == VersionExpirer.Outcome.LOCKED) {
            lockedVersions++;
        } else if (expired.outcome() == VersionExpirer.Outcome.HIDDEN) {
            hiddenObjects++;
        } else if (expired.version().isDeleteMarker()) {
            removedMarkers++;
        } else {
            removedVersions++;
            removedBytes += expired.version().length();
        }
    }

    private void abortIfDue(ObjectAddress address, UploadId id) {
        progress.advance(0);
        if (LifecycleConfiguration.of(store, address.bucket())
                .abortDeadline(address.key(), id)
                .filter(due -> !now.isBefore(due.time()))
                .isEmpty()) {
            return;
        }
        try {
            if (!dryRun) {
                store.uploads().abort(address, id);
            }
            abortedUploads++;
        } catch (S3Exception exception) {
            if (exception.error() != S3Error.NO_SUCH_UPLOAD) {
                throw exception;
            }
        }
    }
}
