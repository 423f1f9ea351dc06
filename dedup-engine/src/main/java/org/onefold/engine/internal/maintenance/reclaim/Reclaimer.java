package org.onefold.engine.internal.maintenance.reclaim;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.catalog.journal.Checkpointer;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.Thoroughness;
import org.onefold.engine.segment.SegmentSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a reclaim from its first step to its last. Thread-safe: one runs at a time. */
public final class Reclaimer {
    private static final Logger LOG = LoggerFactory.getLogger(Reclaimer.class);

    /** Pruning reads the whole index, so it waits until the removed segments exceed the live ones divided by this. */
    private static final int PRUNE_DIVISOR = 16;

    private final DurableCatalog catalog;
    private final SegmentStore store;
    private final ManifestNodes manifestNodes;
    private final ReclaimRounds rounds;
    private final DeltaFolder folder;
    private final IndexPruner indexPruner;
    private final GarbageTracker garbage;
    private final DiskReserve reserve;
    private final Consumer<MarkPoint> onMarkPoint;
    private long removedSincePrune;

    public Reclaimer(
            DurableCatalog catalog,
            SegmentStore store,
            ManifestNodes manifestNodes,
            ReclaimRounds rounds,
            DeltaFolder folder,
            IndexPruner indexPruner,
            GarbageTracker garbage,
            DiskReserve reserve,
            Consumer<MarkPoint> onMarkPoint) {
        this.catalog = catalog;
        this.store = store;
        this.manifestNodes = manifestNodes;
        this.rounds = rounds;
        this.folder = folder;
        this.indexPruner = indexPruner;
        this.garbage = garbage;
        this.reserve = reserve;
        this.onMarkPoint = onMarkPoint;
    }

    public synchronized ReclaimReport run(Thoroughness thoroughness, Progress progress) {
        catalog.requireUndamaged();
        if (holdReason().isPresent()) {
            LOG.warn(
                    "reclaim is on hold after a repair, and frees nothing; to end the hold, run onefold job reclaim --release-hold");
            return new ReclaimReport(0, 0, 0, 0, 0, 0);
        }
        ReclaimRounds.Lock lock = rounds.acquireLock(progress);
        garbage.clear();
        try (lock) {
            var compaction = new Compaction(store, rounds, reserve, progress);
            SweepResult first = sweep(compaction, progress);
            progress.begin("folding", 0);
            if (!folder.run(first.referenced, first.needed, progress)) {
                garbage.markPossible();
            }
            SweepResult last = folder.foldedSegments == 0 ? first : sweep(compaction, progress);
            long dead = first.removed + (folder.foldedSegments == 0 ? 0 : last.removed);
            if (rounds.sealsAllPacks()) {
                compaction.runBelow(last.firstUnsealed, thoroughness);
            } else {
                compaction.run(thoroughness);
            }
            pruneIndexAndJournal(first.needed, dead, progress);
            return new ReclaimReport(
                    dead,
                    folder.foldedSegments,
                    compaction.droppedPacks,
                    compaction.compactedPacks,
                    compaction.movedBytes,
                    compaction.deletedBytes - compaction.movedBytes - folder.writtenBytes);
        } catch (RuntimeException e) {
            garbage.markPossible();
            if (e instanceof StoreFullException) {
                reserve.release();
            }
            throw e;
        }
    }

    /** Why reclaim is on hold; empty if it is not. */
    public Optional<String> holdReason() {
        return catalog.read(ReclaimHold::reason);
    }

    /** Ends the reclaim hold, and returns whether there was one. */
    public boolean releaseHold() {
        garbage.markPossible();
        return store.committer().commit(ReclaimHold::release);
    }

    private MarkAndSweep beginSweep(Progress progress) {
        progress.begin("finding what is dead", 0);
        return new MarkAndSweep(
                catalog, store.committer(), store.locations(), manifestNodes, rounds.begin(progress), onMarkPoint);
    }

    private SweepResult sweep(Compaction compaction, Progress progress) {
        try (MarkAndSweep sweep = beginSweep(progress)) {
            var usage = new PackUsage(store.packs(), sweep.firstUnsealed());
            sweep.mark(usage::add, progress);
            long dead = sweep.dead.size();
            if (dead < sweep.stored.without(sweep.needed).size()) {
                // Segments that only a pin keeps alive now may become garbage later.
                garbage.markPossible();
            }
            // Delete each pack as soon as it is empty, since on a full disk the next deletes need its space.
            sweep.removeSegments(removed -> {
                removed.forEach(usage::remove);
                removed.stream()
                        .map(location -> location.position().pack())
                        .distinct()
                        .filter(usage::isEmpty)
                        .forEach(pack -> compaction.drop(pack, usage));
                progress.advance(0);
            });
            sweep.removeNodes();
            return new SweepResult(sweep.referenced(), sweep.needed, dead, sweep.firstUnsealed());
        }
    }

    /** Runs the final steps, which may harmlessly fail for lack of space. */
    private void pruneIndexAndJournal(SegmentSet needed, long removed, Progress progress) {
        progress.begin("pruning", 0);
        removedSincePrune += removed;
        try {
            if (removedSincePrune > needed.size() / PRUNE_DIVISOR) {
                indexPruner.prune(needed, progress);
                removedSincePrune = 0;
            }
            if (removed > 0) {
                catalog.checkpointer().ifPresent(Checkpointer::takeSnapshotIfWorthwhile);
            }
        } catch (StoreFullException e) {
            LOG.warn("cannot prune the index and the journal now; a later reclaim will: {}", e.getMessage());
        }
        reserve.restore();
    }

    /** Reports what a run would do, not counting folding. It changes nothing that is stored. */
    public synchronized ReclaimReport dryRun(Thoroughness thoroughness, Progress progress) {
        ReclaimRounds.Lock lock = rounds.acquireLock(progress);
        // Other nodes assume that every round frees their garbage, so this node must remember that it did not.
        if (rounds.sealsAllPacks()) {
            garbage.markPossible();
        }
        try (lock;
                MarkAndSweep sweep = beginSweep(progress)) {
            var usage = new PackUsage(store.packs(), Long.MAX_VALUE);
            sweep.mark(usage::add, progress);
            store.locations().forEach(sweep.dead, usage::remove);
            List<Long> packs = usage.packsToRewrite(thoroughness);
            long empty = packs.stream().filter(usage::isEmpty).count();
            long moved = packs.stream().mapToLong(usage::liveBytes).sum();
            return new ReclaimReport(
                    sweep.dead.size(),
                    0,
                    empty,
                    packs.size() - empty,
                    moved,
                    packs.stream().mapToLong(usage::length).sum() - moved);
        }
    }

    /** Prunes the index, whose entries may harmlessly outlive their segments. */
    public interface IndexPruner {
        /** Removes the entries of segments that no longer exist. The {@code needed} segments are known to exist. */
        void prune(SegmentSet needed, Progress progress);
    }

    private record SweepResult(SegmentSet referenced, SegmentSet needed, long removed, long firstUnsealed) {}
}
