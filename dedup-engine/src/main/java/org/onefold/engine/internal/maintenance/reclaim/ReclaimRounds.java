package org.onefold.engine.internal.maintenance.reclaim;

import org.onefold.engine.job.Progress;

/** Starts reclaim rounds, and coordinates them among the processes that share a store. */
public interface ReclaimRounds {
    /** Waits until no other node is reclaiming, and excludes the others until the lock is closed. */
    Lock acquireLock(Progress progress);

    /** Begins a round. The caller must have the lock, and only one round may be open at a time. */
    ReclaimRound begin(Progress progress);

    /** Throws if this node's pins and lock are no longer valid, as after it was expelled from its cluster. */
    void requirePinsValid();

    /** Whether each round seals the open packs of all nodes. If not, the only open pack is this process's. */
    boolean sealsAllPacks();

    /** The lock that allows one node at a time to reclaim. */
    interface Lock extends AutoCloseable {
        @Override
        void close();
    }
}
