package org.onefold.engine.job;

/** How much rewriting a reclaim does for its space. */
public enum Thoroughness {
    /** Compacts the packs of which a fifth is dead. */
    ROUTINE(0.2, 0),

    /** Compacts the packs of which a twentieth is dead, and up to 256 MiB of those with less. */
    THOROUGH(0.05, 256 << 20);

    private final double leastDeadShare;
    private final long extraBytes;

    Thoroughness(double leastDeadShare, long extraBytes) {
        this.leastDeadShare = leastDeadShare;
        this.extraBytes = extraBytes;
    }

    public double leastDeadShare() {
        return leastDeadShare;
    }

    public long extraBytes() {
        return extraBytes;
    }
}
