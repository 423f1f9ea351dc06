package org.onefold.engine.job;

import org.onefold.engine.internal.Internal;

/** How much rewriting a reclaim does for its space. */
public enum Thoroughness {
    /** Compacts the packs of which a fifth is dead. */
    ROUTINE(0.2, 0),

    /** Compacts the packs of which a twentieth is dead, and up to 256 MiB of those with less. */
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
