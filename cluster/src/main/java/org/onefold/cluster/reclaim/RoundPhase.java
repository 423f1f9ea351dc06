package org.onefold.cluster.reclaim;

/** The phase that a round, or one member within it, has reached. */
enum RoundPhase {
    /**
     * Members track the data that they use from now on, seal their open packs, and commit everything that is staged.
     */
    WATCHING,
    /** Members block new pins on the dead segments, and report the data that they have tracked. */
    CONDEMNING
}
