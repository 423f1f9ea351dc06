package org.onefold.engine.internal.maintenance.reclaim;

import org.onefold.engine.job.Progress;

/** Where a reclaim's rounds come from. */
public interface ReclaimRounds {
    /** Waits until no other node reclaims, and keeps them from it until the result is closed. */
    Lock acquireLock(Progress progress);

    /** Within a turn, and one at a time. */
    ReclaimRound begin(Progress progress);

    /** Throws if this node's pins and its turn count no longer. */
    void requirePinsValid();

    /** Tells whether a round seals all open packs, and seals none. If not, the one open pack is this process's. */
    boolean sealsAllPacks();

    /** The exclusive right to reclaim, held until it is closed. */
    interface Lock extends AutoCloseable {
        @Override
        void close();
    }
}
