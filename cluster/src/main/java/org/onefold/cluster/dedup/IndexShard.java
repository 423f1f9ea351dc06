package org.onefold.cluster.dedup;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.member.ClusterTables;
import org.onefold.cluster.member.Membership;
import org.onefold.cluster.routing.BinAssignment;
import org.onefold.cluster.routing.NodeLoad;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.dedup.index.SegmentIndex;
import org.onefold.engine.internal.dedup.index.SegmentIndexer;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.segment.SegmentSet;
import org.onefold.engine.thread.PeriodicTask;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps this node's index to the groups of its bins: it enters from the packs those that it lacks, and forgets all
 * others. It goes through them at the start, when its bins change, and now and then. Thread-safe.
 */
public final class IndexShard implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(IndexShard.class);

    /** For the groups that others stored while they could not reach this node, and for those that were reclaimed. */
    private static final Duration BETWEEN_PASSES = Duration.ofHours(1);

    private final Catalog catalog;
    private final Membership membership;
    private final GroupPlacement placement;
    private final SegmentIndex index;
    private final SegmentStore store;
    private final SegmentIndexer entries;
    private final PeriodicTask repeater;
    private NodeLoad counted = NodeLoad.NONE;
    private NodeLoad added = NodeLoad.NONE;
    private SegmentSet addedSegments = new SegmentSet();
    private volatile @Nullable List<Integer> passed;
    private long passedAtNanos;

    public IndexShard(
            Catalog catalog, Membership membership, GroupPlacement placement, SegmentIndex index, SegmentStore store) {
        this.catalog = catalog;
        this.membership = membership;
        this.placement = placement;
        this.index = index;
        this.store = store;
        this.entries = new SegmentIndexer(index, store);
        repeater = new PeriodicTask("rebuild the index", membership.beat(), this::passIfDue);
        repeater.start();
    }

    /** Counts a group that this node has just stored and entered. */
    synchronized void note(GroupRow group) {
        added = added.plus(group.load());
        addedSegments.addAll(group.segments());
    }

    /** What its index holds, or will once a pass has ended. */
    public synchronized NodeLoad load() {
        return counted.plus(added);
    }

    /** Whether its index has all the groups that its bins had when it got them. */
    public boolean isComplete() {
        return ownBins().equals(passed);
    }

    private List<Integer> ownBins() {
        return placement.bins().of(membership.name());
    }

    private void passIfDue() {
        List<Integer> bins = ownBins();
        if (bins.equals(passed) && System.nanoTime() - passedAtNanos < BETWEEN_PASSES.toNanos()) {
            return;
        }
        Runnable checkWanted = () -> {
            if (repeater.isClosed() || !ownBins().equals(bins)) {
                throw new CancellationException();
            }
        };
        passed = bins.equals(passed) ? passed : null;
        try {
            SegmentSet own = count(bins, checkWanted);
            var entered = new AtomicLong();
            forEachGroup(bins, checkWanted, group -> entered.addAndGet(enterIfMissing(group)));
            index.prune(number -> own.contains(number) || wasAdded(number), checkWanted);
            if (entered.get() > 0) {
                LOG.info("entered {} segments of this node's bins into its index", entered);
            }
            passed = bins;
            passedAtNanos = System.nanoTime();
        } catch (CancellationException e) {
            // The next pass is for the bins as they are now.
        }
    }

    private SegmentSet count(List<Integer> bins, Runnable checkWanted) {
        synchronized (this) {
            counted = load();
            added = NodeLoad.NONE;
            addedSegments = new SegmentSet();
        }
        store.committer().flush();
        var own = new SegmentSet();
        var load = new AtomicReference<>(NodeLoad.NONE);
        forEachGroup(bins, checkWanted, group -> {
            own.addAll(group.segments());
            if (group.segments().stream().limit(1).noneMatch(this::wasAdded)) {
                load.accumulateAndGet(group.load(), NodeLoad::plus);
            }
        });
        synchronized (this) {
            counted = requireNonNull(load.get());
        }
        return own;
    }

    private synchronized boolean wasAdded(long number) {
        return addedSegments.contains(number);
    }

    /** A group's last segment is entered last. Returns how many it has entered. */
    private int enterIfMissing(GroupRow group) {
        List<SegmentLocation> segments = store.locations().existing(group.segments());
        if (segments.isEmpty() || entries.has(segments.get(segments.size() - 1))) {
            return 0;
        }
        segments.forEach(entries::add);
        return segments.size();
    }

    /** It jumps over the rows of other bins. */
    private void forEachGroup(List<Integer> bins, Runnable checkWanted, Consumer<GroupRow> visitor) {
        NavigableSet<Integer> own = new TreeSet<>(bins);
        for (byte[] from = {}; from != null; ) {
            List<TableScan.Row> page = TableScan.from(catalog, ClusterTables.GROUPS, from);
            int lastBin = BinAssignment.COUNT;
            for (TableScan.Row row : page) {
                GroupRow group = GroupRow.decode(row);
                lastBin = group.bin();
                if (own.contains(lastBin)) {
                    checkWanted.run();
                    visitor.accept(group);
                }
            }
            Integer next = own.ceiling(lastBin);
            from = next == null ? null : next == lastBin ? TableScan.after(page) : GroupRow.firstKey(next);
        }
    }

    @Override
    public void close() {
        repeater.close();
    }
}
