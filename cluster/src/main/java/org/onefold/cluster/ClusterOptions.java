package org.onefold.cluster;

import java.time.Duration;
import java.util.function.Supplier;
import org.onefold.cluster.link.NodeTransport;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.layout.StorageTarget;

/** The options that make an {@link Engine} one node of a cluster. Not thread-safe. */
public final class ClusterOptions {
    public static final Duration MIN_LEASE = Duration.ofSeconds(1);
    public static final Duration DEFAULT_LEASE = Duration.ofSeconds(20);
    private static final Duration MAX_LEASE = Duration.ofMinutes(10);

    final Supplier<Catalog> catalog;
    final StorageTarget.Remote packs;
    final NodeTransport link;
    Duration lease = DEFAULT_LEASE;
    boolean mayCreate = true;
    long capacityBytes;

    /**
     * Creates options from the services that all nodes share.
     *
     * @param catalog opens the shared catalog; the engine closes it
     * @param packs a storage target that several processes can use at once
     * @param link carries requests to the other nodes
     */
    public ClusterOptions(Supplier<Catalog> catalog, StorageTarget.Remote packs, NodeTransport link) {
        this.catalog = catalog;
        this.packs = packs;
        this.link = link;
    }

    /**
     * Makes an engine opened with {@code options} a cluster node. Its data directory then holds only its index and
     * caches.
     */
    public EngineOptions applyTo(EngineOptions options) {
        return options.backend((settings, closers) -> ClusterBackend.open(settings, this, closers));
    }

    /** Requires the cluster to exist. By default a node creates the cluster if the catalog is empty. */
    public ClusterOptions existing() {
        mayCreate = false;
        return this;
    }

    /** Sets how long this node may go without a heartbeat before the others expel it. The default is 20 seconds. */
    public ClusterOptions lease(Duration time) {
        if (time.compareTo(MIN_LEASE) < 0 || time.compareTo(MAX_LEASE) > 0) {
            throw new IllegalArgumentException("a lease must be between 1 second and 10 minutes");
        }
        lease = time;
        return this;
    }

    /**
     * Sets this node's weight, which determines the size of its index shard. The default is the size of the disk that
     * holds its data directory.
     */
    public ClusterOptions capacityBytes(long bytes) {
        capacityBytes = bytes;
        return this;
    }
}
