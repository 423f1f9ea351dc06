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

/** Performs this node's part in each reclaim round, whichever node leads it. Thread-safe. */
public final class ReclaimFollower implements AutoCloseable {
    /** A node that fails to follow a round for this many heartbeats (six leases) leaves the cluster. */
    private static final int MAX_FAILING_HEARTBEATS = 120;

    private final Catalog catalog;
    private final Membership membership;
    private final Pins pins;
    private final SegmentStore store;
    private final ManifestNodes nodes;
    private final PeriodicTask periodicTask;
    private final GarbageTracker garbage;
    private @Nullable Participation participation;

    /** Catches up with a round in progress before returning, and therefore before this node pins anything. */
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
        periodicTask = new PeriodicTask("follow the reclaim", membership.heartbeatInterval(), this::follow);
        periodicTask.start();
    }

    void wake() {
        periodicTask.wake();
    }

    private void follow() {
        RoundStatus status = catalog.<@Nullable RoundStatus>read(RoundStatus::current);
        if (participation != null && (status == null || status.round() != participation.round)) {
            // Clear the cache before closing the watch. Otherwise a deleted segment could be pinned and then found in
            // the cache.
            store.locations().invalidateCache();
            participation.watch.close();
            nodes.setMarkBuiltNodes(false);
            participation = null;
        }
        if (status != null) {
            participation = participation == null ? new Participation(status) : participation;
            try {
                participation.follow(status);
            } catch (RuntimeException | Error e) {
                // A stuck node must leave, or no reclaim could finish while it is running.
                boolean isStuck = e instanceof WritingStoppedException
                        || System.nanoTime() - participation.progressAtNanos
                                > MAX_FAILING_HEARTBEATS
                                        * membership.heartbeatInterval().toNanos();
                if (isStuck) {
                    throw membership.end("it cannot follow a reclaim: " + e.getMessage());
                }
                throw e;
            }
        }
    }

    @Override
    public void close() {
        periodicTask.close();
    }

    private final class Participation {
        private final long round;
        private final Pins.Tracker watch;
        private long progressAtNanos = System.nanoTime();
        private @Nullable RoundStatus acknowledged;
        private Pins.@Nullable InUse inUse;

        Participation(RoundStatus status) {
            round = status.round();
            nodes.setMarkBuiltNodes(true);
            watch = pins.startTracking();
            if (status.leader() != membership.id()) {
                // The leader's reclaim also finds this node's garbage.
                garbage.clear();
            }
        }

        void follow(RoundStatus status) {
            if (acknowledged == null) {
                pins.pinnedNodes().forEach(nodes::markBuilt);
                store.writer().seal();
                store.committer().flush();
                acknowledge(status.withPhase(RoundStatus.Phase.WATCHING), writer -> {});
            }
            if (!status.equals(acknowledged)) {
                Pins.InUse report = inUse != null ? inUse : watch.blockPinning(readDeadSegments(status));
                inUse = report;
                acknowledge(
                        status,
                        writer -> MultiRowValue.put(
                                writer, RoundStatus.reportKey(membership.id()), report.writeTo(new ByteSink())));
            }
            progressAtNanos = System.nanoTime();
        }

        /** Returns the segments that the leader found dead, or none if the round has ended meanwhile. */
        private SegmentSet readDeadSegments(RoundStatus status) {
            return catalog.read(reader -> status.equals(RoundStatus.read(reader, RoundStatus.LEADER_KEY))
                    ? SegmentSet.read(MultiRowValue.read(reader, RoundStatus.DEAD_SEGMENTS_KEY))
                    : new SegmentSet());
        }

        private void acknowledge(RoundStatus done, Consumer<CatalogWriter> extraWrites) {
            catalog.write(writer -> {
                RoundStatus current = RoundStatus.read(writer, RoundStatus.LEADER_KEY);
                if (current != null && current.round() == round) {
                    done.put(writer, RoundStatus.memberKey(membership.id()));
                    extraWrites.accept(writer);
                }
                return true;
            });
            acknowledged = done;
            progressAtNanos = System.nanoTime();
        }
    }
}
