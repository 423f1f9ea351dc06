package org.onefold.cluster;

import java.time.Duration;
import java.util.function.Supplier;
import org.onefold.cluster.dedup.NodeLink;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.layout.StorageTarget;

/** What makes an {@link Engine} one node of a cluster. Not thread-safe. */
@Internal
public final class ClusterOptions {
    public static final Duration MIN_LEASE = Duration.ofSeconds(1);
    public static final Duration DEFAULT_LEASE = Duration.ofSeconds(20);
    private static final Duration MAX_LEASE = Duration.ofMinutes(10);

    final Supplier<Catalog> catalog;
    final StorageTarget.Remote packs;
    final NodeLink link;
    Duration lease = DEFAULT_LEASE;
    boolean mayCreate = true;
    long capacityBytes;

    /**
     * Names what all nodes share.
     *
     * @param catalog opens it; the engine closes it
     * @param packs a site that several processes can have at once
     */
    public ClusterOptions(Supplier<Catalog> catalog, StorageTarget.Remote packs, NodeLink link) {
        this.catalog = catalog;
        this.packs = packs;
        this.link = link;
    }

    /** Makes an engine with these options a node of the cluster. Its directory then holds only its index and caches. */
    public EngineOptions applyTo(EngineOptions options) {
        return options.backend((settings, closers) -> ClusterBackend.open(settings, this, closers));
    }

    /** Refuses an empty catalog, in which it would otherwise create the cluster. */
    public ClusterOptions existing() {
        mayCreate = false;
        return this;
    }

    /** How long this node may be silent before the others go on without it; 20 s if not set. */
    public ClusterOptions lease(Duration time) {
        if (time.compareTo(MIN_LEASE) < 0 || time.compareTo(MAX_LEASE) > 0) {
            throw new IllegalArgumentException("a lease lasts 1 second to 10 minutes");
        }
        lease = time;
        return this;
    }

    /** This node's share of the index is in proportion to it; the size of its directory's disk if not set. */
    public ClusterOptions capacityBytes(long bytes) {
        capacityBytes = bytes;
        return this;
    }
}
