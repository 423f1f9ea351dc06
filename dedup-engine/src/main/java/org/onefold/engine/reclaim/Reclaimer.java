package org.onefold.engine.reclaim;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.index.Index;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.Thoroughness;
import org.onefold.engine.journal.JournaledCatalog;
import org.onefold.engine.manifest.ManifestNodes;
import org.onefold.engine.manifest.Piece;
import org.onefold.engine.pin.Pins;
import org.onefold.engine.room.Reserve;
import org.onefold.engine.segment.SegmentSet;
import org.onefold.engine.segment.SegmentStore;
import org.onefold.engine.similar.Encoder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a reclaim from its first step to its last. Thread-safe: one runs at a time. */
public final class Reclaimer {
    private static final Logger LOG = LoggerFactory.getLogger(Reclaimer.class);

    /** The index is pruned, which reads all of it, once this share of the segments has gone. */
    private static final int PRUNE_DIVISOR = 16;

    private final JournaledCatalog catalog;
    private final SegmentStore store;
    private final ManifestNodes manifests;
    private final Index index;
    private final Pins pins;
    private final Reserve reserve;
    private final Folding folding;
    private final AtomicBoolean mayHaveGarbage = new AtomicBoolean(true);
    private final Set<Piece> awaited = ConcurrentHashMap.newKeySet();
    private long removedSincePrune;

    public Reclaimer(
            JournaledCatalog catalog,
            SegmentStore store,
            ManifestNodes manifests,
            Index index,
            Encoder encoder,
            Pins pins,
            Reserve reserve) {
        this.catalog = catalog;
        this.store = store;
        this.manifests = manifests;
        this.index = index;
        this.pins = pins;
        this.reserve = reserve;
        this.folding = new Folding(store, encoder, index, pins, reserve);
    }

    /** Call after a reference has gone, or data was stored that may never get one. */
    public void noteGarbage() {
        mayHaveGarbage.set(true);
    }

    /** Call when an upload has finished. */
    public void awaitReference(Piece root) {
        awaited.add(root);
    }

    public void noteReference(Piece root) {
        awaited.remove(root);
    }

    /** Call when a finished upload closes. If no reference came, its data is garbage. */
    public void stopAwaiting(Piece root) {
        if (awaited.remove(root)) {
            noteGarbage();
        }
    }

    public boolean mayHaveGarbage() {
        return mayHaveGarbage.get();
    }

    public synchronized ReclaimReport run(Thoroughness thoroughness, Progress progress) {
        mayHaveGarbage.set(false);
        try {
            var compaction = new Compaction(store, reserve, progress);
            Round first = sweep(compaction, progress);
            progress.begin("folding", 0);
            if (!folding.run(first.named, first.needed, progress)) {
                noteGarbage();
            }
            long dead = first.removed + (folding.foldedSegments == 0 ? 0 : sweep(compaction, progress).removed);
            compaction.run(thoroughness);
            tidy(first.needed, dead, progress);
            return new ReclaimReport(
                    dead,
                    folding.foldedSegments,
                    compaction.droppedPacks,
                    compaction.compactedPacks,
                    compaction.movedBytes,
                    compaction.deletedBytes - compaction.movedBytes - folding.writtenBytes);
        } catch (RuntimeException e) {
            noteGarbage();
            if (e instanceof StoreFullException) {
                reserve.spend();
            }
            throw e;
        }
    }

    private Round sweep(Compaction compaction, Progress progress) {
        progress.begin("finding what is dead", 0);
        var usage = new PackUsage(store.packs(), store.writer().firstUnsealed());
        try (var sweep = new Sweep(catalog, store.committer(), store.locations(), manifests, pins)) {
            sweep.mark(usage::add, progress);
            long dead = sweep.dead.size();
            if (dead < sweep.stored.without(sweep.needed).size()) {
                // What is only pinned now may be garbage later.
                noteGarbage();
            }
            // Each pack goes as soon as it is empty, since on a full disk the next deletes need its room.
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
            return new Round(sweep.named(), sweep.needed, dead);
        }
    }

    /** What may fail for lack of room without harm. */
    private void tidy(SegmentSet needed, long removed, Progress progress) {
        progress.begin("pruning", 0);
        removedSincePrune += removed;
        try {
            if (removedSincePrune > needed.size() / PRUNE_DIVISOR) {
                index.prune(
                        number -> needed.contains(number) || store.locations().find(number) != null,
                        () -> progress.advance(0));
                removedSincePrune = 0;
            }
            if (removed > 0) {
                catalog.checkpoints().takeIfWorthwhile();
            }
        } catch (StoreFullException e) {
            LOG.warn("the index and the journal are pruned later: {}", e.getMessage());
        }
        reserve.refill();
    }

    /** What a run would do, short of folding. It changes nothing that is stored. */
    public synchronized ReclaimReport dryRun(Thoroughness thoroughness, Progress progress) {
        progress.begin("finding what is dead", 0);
        var usage = new PackUsage(store.packs(), Long.MAX_VALUE);
        try (var sweep = new Sweep(catalog, store.committer(), store.locations(), manifests, pins)) {
            sweep.mark(usage::add, progress);
            store.locations().forEach(sweep.dead, usage::remove);
            List<Long> packs = usage.worthRewriting(thoroughness);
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

    private record Round(SegmentSet named, SegmentSet needed, long removed) {}
}
