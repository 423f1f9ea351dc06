package org.onefold.cluster.reclaim;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.onefold.cluster.member.ClusterTables;
import org.onefold.cluster.member.Member;
import org.onefold.cluster.member.MemberList;
import org.onefold.cluster.member.Membership;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimRound;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimRounds;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.SegmentSet;

/**
 * The leader's side of a cluster-wide reclaim. It coordinates with every member's {@link ReclaimFollower} through rows
 * of the catalog.
 */
public record ClusterReclaimRounds(
        Catalog catalog, Membership membership, NumberSequence packNumbers, ReclaimFollower follower)
        implements ReclaimRounds {

    private static final int POLLS_PER_HEARTBEAT = 8;

    @Override
    public Lock acquireLock(Progress progress) {
        return membership.jobLocks().take(RoundStatus.JOB_LOCK, () -> progress.advance(0))::close;
    }

    @Override
    public void requirePinsValid() {
        membership.requireMember();
    }

    @Override
    public boolean sealsAllPacks() {
        return true;
    }

    @Override
    public ReclaimRound begin(Progress progress) {
        clear();
        var round = new LeaderRound(progress);
        try {
            round.departures =
                    round.runPhase(RoundStatus.Phase.WATCHING, writer -> {}).departures();
            return round;
        } catch (RuntimeException e) {
            round.close();
            throw e;
        }
    }

    /** Deletes the round's rows. The leader's status row sorts first, so it is deleted first. */
    private void clear() {
        TableScan.deleteAll(catalog, ClusterTables.ROUND);
        TableScan.deleteAll(catalog, EngineTables.BUILT_NODES);
    }

    private final class LeaderRound implements ReclaimRound {
        private final RoundStatus initialStatus =
                new RoundStatus(new SecureRandom().nextLong(), membership.id(), RoundStatus.Phase.WATCHING);

        /**
         * Members reserve pack numbers one at a time and seal their packs after this is read, so all lower packs will
         * be sealed.
         */
        private final long firstUnsealed = packNumbers.firstUnreserved();

        private final Progress progress;
        private long departures;

        LeaderRound(Progress progress) {
            this.progress = progress;
        }

        /**
         * Starts a phase, and returns the members once all have completed it. A member that cannot do so leaves or is
         * expelled.
         */
        MemberList runPhase(RoundStatus.Phase phase, Consumer<CatalogWriter> extraWrites) {
            RoundStatus status = initialStatus.withPhase(phase);
            catalog.write(writer -> {
                status.put(writer, RoundStatus.LEADER_KEY);
                extraWrites.accept(writer);
                return true;
            });
            follower.wake();
            while (true) {
                Optional<MemberList> followers = catalog.read(reader -> Optional.of(MemberList.read(reader))
                        .filter(memberList -> memberList.members().stream()
                                .allMatch(member ->
                                        status.equals(RoundStatus.read(reader, RoundStatus.memberKey(member.id()))))));
                if (followers.isPresent()) {
                    return followers.get();
                }
                progress.advance(0);
                LockSupport.parkNanos(membership.heartbeatInterval().toNanos() / POLLS_PER_HEARTBEAT);
            }
        }

        @Override
        public long firstUnsealed() {
            return firstUnsealed;
        }

        @Override
        public Pins.InUse blockPinning(SegmentSet dead) {
            MemberList memberList = runPhase(
                    RoundStatus.Phase.CONDEMNING,
                    writer -> MultiRowValue.put(writer, RoundStatus.DEAD_SEGMENTS_KEY, dead.writeTo(new ByteSink())));
            if (memberList.departures() != departures) {
                // The departed member may have moved a reference behind the walk, and no other member would know.
                throw new UnavailableException(
                        "a node",
                        "it left the cluster while this reclaim was looking for dead data; the next reclaim starts over",
                        null);
            }
            var all = new Pins.InUse(new SegmentSet(), new ArrayList<>());
            for (Member member : memberList.members()) {
                Pins.InUse report = catalog.read(
                        reader -> Pins.InUse.read(MultiRowValue.read(reader, RoundStatus.reportKey(member.id()))));
                all.segments().addAll(report.segments());
                all.roots().addAll(report.roots());
            }
            return all;
        }

        @Override
        public boolean isNodeInUse(CatalogReader transaction, byte[] nodeKey) {
            return transaction.get(EngineTables.BUILT_NODES, nodeKey) != null;
        }

        @Override
        public void close() {
            try {
                clear();
                follower.wake();
            } catch (UnavailableException e) {
                // The round is void once the job lock is released, and the next round clears its rows.
            }
        }
    }
}
