package org.onefold.s3.store;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.onefold.engine.Engine;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Versioning;

/** Expires versions. Each is evaluated inside the transaction that expires it, and locked versions are kept. */
public final class VersionExpirer {
    private final Engine engine;
    private final Clock clock;

    public VersionExpirer(S3Store store) {
        this.engine = store.engine();
        this.clock = store.clock();
    }

    /** What {@link #expire} would do with a page of versions. */
    public List<ExpiredVersion> plan(Bucket bucket, ListPage<Version> page, Predicate<VersionPosition> isDue) {
        return engine.read(snapshot -> {
            List<ExpiredVersion> due = new ArrayList<>();
            page.forEachValue((key, listed) -> evaluate(
                            snapshot.catalog(), bucket, new ObjectAddress(bucket, new ObjectKey(key)), listed, isDue)
                    .ifPresent(due::add));
            return due;
        });
    }

    /** Applies the entries of a plan that are still due. Does nothing if the bucket's documents have changed since. */
    public List<ExpiredVersion> expire(Bucket bucket, List<ExpiredVersion> plan, Predicate<VersionPosition> isDue) {
        return engine.commit(transaction -> {
            Bucket current = Buckets.current(transaction.catalog(), bucket);
            var changes = new VersionChanges(transaction, clock.instant());
            List<ExpiredVersion> done = new ArrayList<>();
            // Go oldest first, so that no version becomes due only because of this transaction's own changes.
            for (int i = plan.size() - 1; i >= 0 && current.revision() == bucket.revision(); i--) {
                ObjectAddress address = plan.get(i).address;
                Version now = VersionRows.find(
                        transaction.catalog(), address, plan.get(i).version.id());
                if (now != null) {
                    evaluate(transaction.catalog(), current, address, now, isDue)
                            .ifPresent(due -> {
                                apply(changes, current, due);
                                done.add(due);
                            });
                }
            }
            return done;
        });
    }

    private Optional<ExpiredVersion> evaluate(
            CatalogReader reader,
            Bucket bucket,
            ObjectAddress address,
            Version version,
            Predicate<VersionPosition> isDue) {
        if (!isDue.test(new VersionPosition(reader, address, version))) {
            return Optional.empty();
        }
        Versioning versioning = bucket.versioningConfiguration().versioning();
        boolean survives = version.isCurrent()
                && (versioning == Versioning.ENABLED || !version.id().isNull());
        Outcome outcome =
                survives ? Outcome.HIDDEN : version.isLocked(clock.instant(), false) ? Outcome.LOCKED : Outcome.REMOVED;
        return Optional.of(new ExpiredVersion(address, version, outcome));
    }

    private static void apply(VersionChanges changes, Bucket bucket, ExpiredVersion due) {
        if (due.version.isCurrent()) {
            changes.deleteKey(due.address, bucket.versioningConfiguration().versioning());
        } else if (due.outcome == Outcome.REMOVED) {
            changes.remove(due.address, due.version, false);
        }
    }

    /** A version that is due to expire. */
    public record ExpiredVersion(ObjectAddress address, Version version, Outcome outcome) {}

    /** What happens to an expired version. */
    public enum Outcome {
        /** The version is kept as noncurrent, behind a new delete marker. */
        HIDDEN,
        REMOVED,
        /** The version is kept unchanged, because object lock protects it. */
        LOCKED
    }
}
