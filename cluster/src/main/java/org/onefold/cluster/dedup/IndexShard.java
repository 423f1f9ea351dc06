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
 * Keeps this node's index in line with the bins that the node owns. A refresh indexes the missing groups from the packs
 * and removes the entries of all other groups. It runs at startup, when the bins change, and periodically. Thread-safe.
 */
public final class IndexShard implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(IndexShard.class);

    /**
     * The periodic refresh picks up groups that other nodes stored while they could not reach this one, and drops
     * reclaimed groups.
     */
    private static final Duration REFRESH_INTERVAL = Duration.ofHours(1);

    private final Catalog catalog;
    private final Membership membership;
    private final GroupPlacement placement;
    private final SegmentIndex index;
    private final SegmentStore store;
    private final SegmentIndexer indexer;
    private final PeriodicTask periodicTask;
    private NodeLoad countedLoad = NodeLoad.NONE;
    private NodeLoad addedLoad = NodeLoad.NONE;
    private SegmentSet addedSegments = new SegmentSet();
    private volatile @Nullable List<Integer> indexedBins;
    private long indexedAtNanos;

    public IndexShard(
            Catalog catalog, Membership membership, GroupPlacement placement, SegmentIndex index, SegmentStore store) {
        this.catalog = catalog;
        this.membership = membership;
        this.placement = placement;
        this.index = index;
        this.store = store;
        this.indexer = new SegmentIndexer(index, store);
        periodicTask = new PeriodicTask("rebuild the index", membership.heartbeatInterval(), this::refreshIfDue);
        periodicTask.start();
    }

    /** Counts a group that this node has just stored and indexed. */
    synchronized void countNewGroup(GroupRow group) {
        addedLoad = addedLoad.plus(group.load());
        addedSegments.addAll(group.segments());
    }

    /** Returns what this node's index holds, or will hold when the running refresh ends. */
    public synchronized NodeLoad load() {
        return countedLoad.plus(addedLoad);
    }

    /** Returns whether the index has all the groups that were in this node's bins when they were assigned to it. */
    public boolean isComplete() {
        return ownBins().equals(indexedBins);
    }

    private List<Integer> ownBins() {
        return placement.bins().of(membership.name());
    }

    private void refreshIfDue() {
        List<Integer> bins = ownBins();
        if (bins.equals(indexedBins) && System.nanoTime() - indexedAtNanos < REFRESH_INTERVAL.toNanos()) {
            return;
        }
        Runnable checkCancelled = () -> {
            if (periodicTask.isClosed() || !ownBins().equals(bins)) {
                throw new CancellationException();
            }
        };
        indexedBins = bins.equals(indexedBins) ? indexedBins : null;
        try {
            SegmentSet own = recount(bins, checkCancelled);
            var indexed = new AtomicLong();
            forEachGroup(bins, checkCancelled, group -> indexed.addAndGet(indexIfMissing(group)));
            index.prune(number -> own.contains(number) || wasAdded(number), checkCancelled);
            if (indexed.get() > 0) {
                LOG.info("added {} segments of this node's bins to its index", indexed);
            }
            indexedBins = bins;
            indexedAtNanos = System.nanoTime();
        } catch (CancellationException e) {
            // The bins have changed or the node is closing. The next refresh, if any, uses the new bins.
        }
    }

    private SegmentSet recount(List<Integer> bins, Runnable checkCancelled) {
        synchronized (this) {
            countedLoad = load();
            addedLoad = NodeLoad.NONE;
            addedSegments = new SegmentSet();
        }
        store.committer().flush();
        var own = new SegmentSet();
        var load = new AtomicReference<>(NodeLoad.NONE);
        forEachGroup(bins, checkCancelled, group -> {
            own.addAll(group.segments());
            if (group.segments().stream().limit(1).noneMatch(this::wasAdded)) {
                load.accumulateAndGet(group.load(), NodeLoad::plus);
            }
        });
        synchronized (this) {
            countedLoad = requireNonNull(load.get());
        }
        return own;
    }

    private synchronized boolean wasAdded(long number) {
        return addedSegments.contains(number);
    }

    /**
     * Indexes a group unless it is indexed already, and returns the number of segments added. The last segment is
     * indexed last, so only that one is checked.
     */
    private int indexIfMissing(GroupRow group) {
        List<SegmentLocation> segments = store.locations().existing(group.segments());
        if (segments.isEmpty() || indexer.has(segments.get(segments.size() - 1))) {
            return 0;
        }
        segments.forEach(indexer::add);
        return segments.size();
    }

    /** Visits the groups in {@code bins}, seeking past the rows of other bins. */
    private void forEachGroup(List<Integer> bins, Runnable checkCancelled, Consumer<GroupRow> visitor) {
        NavigableSet<Integer> own = new TreeSet<>(bins);
        for (byte[] from = {}; from != null; ) {
            List<TableScan.Row> page = TableScan.from(catalog, ClusterTables.GROUPS, from);
            int lastBin = BinAssignment.COUNT;
            for (TableScan.Row row : page) {
                GroupRow group = GroupRow.decode(row);
                lastBin = group.bin();
                if (own.contains(lastBin)) {
                    checkCancelled.run();
                    visitor.accept(group);
                }
            }
            Integer next = own.ceiling(lastBin);
            from = next == null ? null : next == lastBin ? TableScan.after(page) : GroupRow.firstKey(next);
        }
    }

    @Override
    public void close() {
        periodicTask.close();
    }
}
