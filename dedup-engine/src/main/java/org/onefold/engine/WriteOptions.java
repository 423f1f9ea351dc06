package org.onefold.engine;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/** How an upload's bytes are to be stored. */
@Internal
public final class WriteOptions {
    /** Compressed, but not deduplicated against earlier or later uploads. */
    public static final WriteOptions UNSHARED = new WriteOptions(null, false, true);

    /** Like {@link #UNSHARED}, but not compressed either, which is the fastest. */
    public static final WriteOptions RAW = new WriteOptions(null, false, false);

    final @Nullable Domain domain;
    final boolean compares;
    final boolean compresses;

    private WriteOptions(@Nullable Domain domain, boolean compares, boolean compresses) {
        this.domain = domain;
        this.compares = compares;
        this.compresses = compresses;
    }

    /** Deduplicated within a domain, and compressed. */
    public static WriteOptions shared(Domain domain) {
        return new WriteOptions(domain, false, true);
    }

    /**
     * Returns these options, except that each duplicate is read back and compared byte for byte before it is shared.
     */
    public WriteOptions comparing() {
        return new WriteOptions(domain, true, compresses);
    }

    /** Whether the upload is deduplicated. Other data can be {@linkplain Upkeep#deduplicate deduplicated later}. */
    public boolean isShared() {
        return domain != null;
    }
}
