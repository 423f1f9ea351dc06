package org.onefold.engine;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.maintenance.reclaim.Reclaimer;
import org.onefold.engine.internal.maintenance.recompress.Recompressor;
import org.onefold.engine.internal.storage.MissingPacks;
import org.onefold.engine.job.DryRunRangeReader;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.RecompressionReport;
import org.onefold.engine.job.Thoroughness;

/**
 * The maintenance operations of a store. Each runs on the caller's thread, concurrently with reads and writes, and may
 * be stopped or killed at any moment. Thread-safe. Stop all operations before closing the engine.
 */
public final class Upkeep {

    private final Reclaimer reclaimer;
    private final Recompressor recompressor;
    private final StoreChecker checker;
    private final MissingPacks missingPacks;
    private final GarbageTracker garbage;
    private final UploadFactory uploads;
    private final ContentReader reader;

    Upkeep(
            Reclaimer reclaimer,
            Recompressor recompressor,
            StoreChecker checker,
            MissingPacks missingPacks,
            GarbageTracker garbage,
            UploadFactory uploads,
            ContentReader reader) {
        this.reclaimer = reclaimer;
        this.recompressor = recompressor;
        this.checker = checker;
        this.missingPacks = missingPacks;
        this.garbage = garbage;
        this.uploads = uploads;
        this.reader = reader;
    }

    /** Whether a reclaim might free something: true after startup, a released reference or an abandoned upload. */
    public boolean mayHaveGarbage() {
        return garbage.isPossible();
    }

    /**
     * Frees all data that no reference, open upload or open content needs. It frees nothing while reclaim is on hold.
     *
     * @throws DamagedException if the catalog is damaged, which requires a {@link Repair}
     */
    public ReclaimReport reclaim(Thoroughness thoroughness, Progress progress) {

        ReclaimReport report = reclaimer.run(thoroughness, progress);
        if (missingPacks.count() > 0) {
            missingPacks.refresh(progress);
        }
        return report;
    }

    /** Why reclaim is on hold, for example after a {@link Repair} that lost changes; empty if it is not. */
    public Optional<String> reclaimHold() {
        return reclaimer.holdReason();
    }

    /**
     * Ends the reclaim hold, so that reclaim may free the data of lost changes and all other garbage. Returns whether
     * there was a hold.
     */
    public boolean releaseReclaimHold() {
        return reclaimer.releaseHold();
    }

    /** Reports what a reclaim would free, not counting what folding would add. */
    @Internal
    public ReclaimReport planReclaim(Thoroughness thoroughness, Progress progress) {
        return reclaimer.dryRun(thoroughness, progress);
    }

    /**
     * Rewrites a range of a content as an upload into the domain would, comparing each duplicate byte for byte. It is
     * meant for data that was stored {@linkplain WriteOptions#UNSHARED unshared}, which becomes garbage once its
     * references have moved to the result.
     */
    @Internal
    public RewrittenContent deduplicate(Content content, Domain domain, long offset, long length, Progress progress) {
        return new RewrittenContent(uploads, reader, content, domain, offset, length, progress);
    }

    /** Starts a dry run that estimates what uploads would add to this store, without changing it. */
    @Internal
    public DryRun dryRun(DryRunRangeReader source) {
        return DryRun.ofExistingStore(uploads, source);
    }

    /** Whether {@link #recompress} has anything to do. Cheap enough to call often. */
    @Internal
    public boolean isRecompressionDue(Duration coldAge) {
        return recompressor.isDue(coldAge);
    }

    /**
     * Recompresses, at a higher level, the plain segments that were already stored at an earlier call at least
     * {@code coldAge} ago. It resumes where the last call ended, and returns early once {@code shouldStop} is true.
     */
    @Internal
    public RecompressionReport recompress(Duration coldAge, BooleanSupplier shouldStop, Progress progress) {
        try {
            return recompressor.run(coldAge, false, shouldStop, progress);
        } finally {
            garbage.markPossible();
        }
    }

    /** What {@link #recompress} would save. */
    @Internal
    public RecompressionReport planRecompression(Duration coldAge, Progress progress) {
        return recompressor.run(coldAge, true, () -> false, progress);
    }

    /** Whether a scrub was stopped before it finished, in this process or an earlier one. */
    @Internal
    public boolean isScrubUnfinished() {
        return checker.isScrubUnfinished();
    }

    /**
     * Reads and verifies the whole store, resuming where the last scrub stopped. It heals segments from the second
     * copy, marks the other damaged ones so that an upload of the same bytes heals them, and replaces a damaged
     * journal.
     *
     * @throws DamagedException if the catalog itself is damaged, which requires a {@link Repair}
     */
    public ScrubReport scrub(Progress progress) {
        return checker.scrub(progress);
    }

    /** Like {@link #scrub}, but it starts at the beginning. */
    @Internal
    public ScrubReport scrubFromStart(Progress progress) {
        return checker.scrubFromStart(progress);
    }

    /** Like {@link #scrub}, but it starts at the beginning, and only reports damage, without healing or marking it. */
    public ScrubReport check(Progress progress) {
        return checker.check(progress);
    }
}
