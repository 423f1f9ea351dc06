package org.onefold.engine.job;

import org.onefold.engine.internal.Internal;

/** How much data a reclaim is willing to rewrite in order to free space. */
public enum Thoroughness {
    /** Compacts the packs that are at least 20% dead. */
    ROUTINE(0.2, 0),

    /** Compacts the packs that are at least 5% dead, and moves up to 256 MiB out of packs with less dead space. */
    THOROUGH(0.05, 256 << 20);

    private final double minDeadShare;
    private final long extraBytes;

    Thoroughness(double minDeadShare, long extraBytes) {
        this.minDeadShare = minDeadShare;
        this.extraBytes = extraBytes;
    }

    @Internal
    public double minDeadShare() {
        return minDeadShare;
    }

    @Internal
    public long extraBytes() {
        return extraBytes;
    }
}
