package org.onefold.cluster.reclaim;

import org.jspecify.annotations.Nullable;
import org.onefold.cluster.member.ClusterTables;
import org.onefold.cluster.member.Member;
import org.onefold.cluster.member.MemberList;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;

/** The row in which the leader announces a round's phase, or in which a member acknowledges it. */
record RoundStatus(long round, long leader, Phase phase) {
    /** The job lock that the leader must hold for its round to be valid. */
    static final String JOB_LOCK = "sweep";

    static final byte[] LEADER_KEY = {0};
    static final byte[] DEAD_SEGMENTS_KEY = {1};

    static byte[] memberKey(long id) {
        return new ByteSink().u8(2).u64(id).toBytes();
    }

    static byte[] reportKey(long id) {
        return new ByteSink().u8(3).u64(id).toBytes();
    }

    static @Nullable RoundStatus read(CatalogReader reader, byte[] key) {
        byte[] value = reader.get(ClusterTables.ROUND, key);
        if (value == null) {
            return null;
        }
        var source = new ByteSource("a reclaim round's status", value);
        return new RoundStatus(source.u64(), source.u64(), source.flag() ? Phase.CONDEMNING : Phase.WATCHING);
    }

    /** Returns the leader's status, or null if no round is in progress. */
    static @Nullable RoundStatus current(CatalogReader reader) {
        RoundStatus status = read(reader, LEADER_KEY);
        Member leader = status == null ? null : MemberList.find(reader, status.leader);
        return leader != null && leader.heldLocks().contains(JOB_LOCK) ? status : null;
    }

    void put(CatalogWriter writer, byte[] key) {
        writer.put(
                ClusterTables.ROUND,
                key,
                new ByteSink()
                        .u64(round)
                        .u64(leader)
                        .flag(phase == Phase.CONDEMNING)
                        .toBytes());
    }

    RoundStatus withPhase(Phase other) {
        return new RoundStatus(round, leader, other);
    }

    /** The phase that a round, or one member within it, has reached. */
    enum Phase {
        /**
         * Members track the data that they use from now on, seal their open packs, and commit everything that is staged.
         */
        WATCHING,
        /** Members block new pins on the dead segments, and report the data that they have tracked. */
        CONDEMNING
    }
}
