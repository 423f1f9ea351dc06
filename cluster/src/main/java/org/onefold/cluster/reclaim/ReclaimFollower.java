package org.onefold.cluster.reclaim;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.member.Membership;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.segment.SegmentSet;
import org.onefold.engine.thread.PeriodicTask;

/** Takes part, for this node, in the rounds of whichever node reclaims. Thread-safe. */
public final class ReclaimFollower implements AutoCloseable {
    /** A node that fails to follow for so many beats, six leases, must leave. */
    private static final int MAX_FAILING_BEATS = 120;

    private final Catalog catalog;
    private final Membership membership;
    private final Pins pins;
    private final SegmentStore store;
    private final ManifestNodes nodes;
    private final PeriodicTask repeater;
    private final GarbageTracker garbage;
    private @Nullable Part part;

    /** It catches up with a round that is going on before it returns, and so before this node pins anything. */
    public ReclaimFollower(
            Catalog catalog,
            Membership membership,
            Pins pins,
            SegmentStore store,
            ManifestNodes nodes,
            GarbageTracker garbage) {
        this.garbage = garbage;
        this.catalog = catalog;
        this.membership = membership;
        this.pins = pins;
        this.store = store;
        this.nodes = nodes;
        follow();
        repeater = new PeriodicTask("follow the reclaim", membership.beat(), this::follow);
        repeater.start();
    }

    void wake() {
        repeater.wake();
    }

    private void follow() {
        RoundStatus notice = catalog.<@Nullable RoundStatus>read(RoundStatus::current);
        if (part != null && (notice == null || notice.round() != part.round)) {
            // In this order, or a segment that has gone could be pinned and found in the cache.
            store.locations().invalidateCache();
            part.watch.close();
            nodes.setMarkBuiltNodes(false);
            part = null;
        }
        if (notice != null) {
            part = part == null ? new Part(notice) : part;
            try {
                part.follow(notice);
            } catch (RuntimeException | Error e) {
                // Else no reclaim could end while this node lives.
                boolean isStuck = e instanceof WritingStoppedException
                        || System.nanoTime() - part.movedAtNanos
                                > MAX_FAILING_BEATS * membership.beat().toNanos();
                if (isStuck) {
                    throw membership.end("it cannot follow a reclaim: " + e.getMessage());
                }
                throw e;
            }
        }
    }

    @Override
    public void close() {
        repeater.close();
    }

    private final class Part {
        private final long round;
        private final Pins.Tracker watch;
        private long movedAtNanos = System.nanoTime();
        private @Nullable RoundStatus told;
        private Pins.@Nullable InUse inUse;

        Part(RoundStatus notice) {
            round = notice.round();
            nodes.setMarkBuiltNodes(true);
            watch = pins.startTracking();
            if (notice.leader() != membership.id()) {
                // That node's reclaim finds it.
                garbage.clear();
            }
        }

        void follow(RoundStatus notice) {
            if (told == null) {
                pins.pinnedNodes().forEach(nodes::markBuilt);
                store.writer().seal();
                store.committer().flush();
                tell(notice.in(RoundPhase.WATCHING), writer -> {});
            }
            if (!notice.equals(told)) {
                Pins.InUse report = inUse != null ? inUse : watch.blockPinning(dead(notice));
                inUse = report;
                tell(
                        notice,
                        writer -> MultiRowValue.put(
                                writer, RoundStatus.reportOf(membership.id()), report.writeTo(new ByteSink())));
            }
            movedAtNanos = System.nanoTime();
        }

        /** Empty if the round has ended meanwhile. */
        private SegmentSet dead(RoundStatus notice) {
            return catalog.read(reader -> notice.equals(RoundStatus.read(reader, RoundStatus.OF_ROUND))
                    ? SegmentSet.read(MultiRowValue.read(reader, RoundStatus.DEAD))
                    : new SegmentSet());
        }

        private void tell(RoundStatus done, Consumer<CatalogWriter> more) {
            catalog.write(writer -> {
                RoundStatus current = RoundStatus.read(writer, RoundStatus.OF_ROUND);
                if (current != null && current.round() == round) {
                    done.put(writer, RoundStatus.ofMember(membership.id()));
                    more.accept(writer);
                }
                return true;
            });
            told = done;
            movedAtNanos = System.nanoTime();
        }
    }
}
