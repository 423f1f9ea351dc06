package org.onefold.engine;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/** How an upload's bytes are to be stored. */
@Internal
public final class Intake {
    /** Compressed, and shared with nothing: not with what is stored, and not with what comes later. */
    public static final Intake APART = new Intake(null, false, true);

    /** Like {@link #APART}, but as it comes, which is the fastest way. */
    public static final Intake RAW = new Intake(null, false, false);

    final @Nullable Domain domain;
    final boolean compares;
    final boolean compresses;

    private Intake(@Nullable Domain domain, boolean compares, boolean compresses) {
        this.domain = domain;
        this.compares = compares;
        this.compresses = compresses;
    }

    /** Deduplicated within a domain, and compressed. */
    public static Intake shared(Domain domain) {
        return new Intake(domain, false, true);
    }

    /** The same, but each repeat is read back and compared byte for byte before it is shared. */
    public Intake comparing() {
        return new Intake(domain, true, compresses);
    }

    /** Whether it deduplicates. What is stored otherwise can be {@linkplain Upkeep#deduplicate deduplicated later}. */
    public boolean isShared() {
        return domain != null;
    }
}
