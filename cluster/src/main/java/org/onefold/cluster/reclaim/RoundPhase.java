package org.onefold.cluster.reclaim;

/** How far a shared round has come, or one member within it. */
enum RoundPhase {
    /** Gather what is used from now on, seal the open pack, and commit all that is staged. */
    WATCHING,
    /** Bar the dead segments, and report what was gathered. */
    CONDEMNING
}
