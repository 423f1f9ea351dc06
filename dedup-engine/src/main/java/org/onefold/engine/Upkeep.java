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
import org.onefold.engine.job.DryRunSource;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.RecompressionReport;
import org.onefold.engine.job.Thoroughness;

/**
 * The work that keeps a store small and whole. It runs on the caller's thread, beside reads and writes, and may be
 * stopped or killed at any moment. Thread-safe. Stop it before closing the engine.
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

    /** Whether a reclaim might find something: after a start, a release or an upload that was given up. */
    public boolean mayHaveGarbage() {
        return garbage.isPossible();
    }

    /**
     * Frees all that no reference, open upload or open content needs. While it is on hold it frees nothing.
     *
     * @throws DamagedException if the catalog is damaged, which takes a {@link Repair}
     */
    public ReclaimReport reclaim(Thoroughness thoroughness, Progress progress) {

        ReclaimReport report = reclaimer.run(thoroughness, progress);
        if (missingPacks.count() > 0) {
            missingPacks.refresh(progress);
        }
        return report;
    }

    /** Why reclaim is on hold, as it is after a {@link Repair} that has lost changes; empty if it is not. */
    public Optional<String> reclaimHold() {
        return reclaimer.holdReason();
    }

    /** Lets reclaim free the data of the lost changes, and all other garbage. Returns whether it was on hold. */
    public boolean releaseReclaimHold() {
        return reclaimer.releaseHold();
    }

    /** What a reclaim would free, short of folding. */
    @Internal
    public ReclaimReport planReclaim(Thoroughness thoroughness, Progress progress) {
        return reclaimer.dryRun(thoroughness, progress);
    }

    /**
     * Stores a range of a content anew, as an upload into the domain would, and comparing each repeat byte for byte. It
     * is for what was stored {@linkplain WriteOptions#UNSHARED apart}, which is garbage once its references have moved over.
     */
    @Internal
    public RewrittenContent deduplicate(Content content, Domain domain, long offset, long length, Progress progress) {
        return new RewrittenContent(uploads, reader, content, domain, offset, length, progress);
    }

    /** Tries out what uploads would add to this store, which it does not change. */
    @Internal
    public DryRun dryRun(DryRunSource source) {
        return DryRun.ofExistingStore(uploads, source);
    }

    /** Whether {@link #recompress} has anything to do. Cheap enough to ask often. */
    @Internal
    public boolean isRecompressionDue(Duration coldAge) {
        return recompressor.isDue(coldAge);
    }

    /**
     * Compresses harder the plain segments that an earlier call, at least {@code coldAge} ago, found stored. It goes on
     * from where the last call ended, and ends early once {@code shouldStop} says so.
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

    /** Whether a scrub was stopped before its end, in this run or an earlier one. */
    @Internal
    public boolean isScrubUnfinished() {
        return checker.isScrubUnfinished();
    }

    /**
     * Reads everything, from where the last scrub stopped. It heals what a second copy has, marks the rest so that an
     * upload of the same bytes heals it, and replaces a damaged journal.
     *
     * @throws DamagedException if the catalog itself is damaged, which takes a {@link Repair}
     */
    public ScrubReport scrub(Progress progress) {
        return checker.scrub(progress);
    }

    /** Like {@link #scrub}, but it starts at the beginning. */
    @Internal
    public ScrubReport scrubFromStart(Progress progress) {
        return checker.scrubFromStart(progress);
    }

    /** Like {@link #scrub}, but it starts at the beginning, and neither heals nor marks. */
    public ScrubReport check(Progress progress) {
        return checker.check(progress);
    }
}
