package org.onefold.cluster.bucket;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.thread.PeriodicTask;

/**
 * Tracks whether a bucket accepts writes. It probes for the end of an outage itself, because a load balancer sends no
 * requests to a server that reports one. Thread-safe.
 */
final class BucketMonitor implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private final BucketRequests requests;
    private final @Nullable BucketLease lease;
    private final Set<OpenPack> packs = ConcurrentHashMap.newKeySet();
    private final PeriodicTask periodicTask = new PeriodicTask("write to the bucket", INTERVAL, this::check);
    private volatile @Nullable StoreException listingFailure;

    /**
     * Starts monitoring. The renewals of {@code lease} show whether the bucket responds; without a lease, a periodic
     * listing does.
     */
    BucketMonitor(BucketRequests requests, @Nullable BucketLease lease) {
        this.requests = requests;
        this.lease = lease;
        periodicTask.start();
    }

    void register(OpenPack pack) {
        packs.add(pack);
    }

    void unregister(OpenPack pack) {
        packs.remove(pack);
    }

    /** Returns why a write would fail now, or empty. It sends no request. */
    Optional<StoreException> outage() {
        return (lease != null ? lease.failure() : Optional.ofNullable(listingFailure))
                .or(() ->
                        packs.stream().flatMap(pack -> pack.failure().stream()).findAny());
    }

    private void check() {
        if (lease == null) {
            try {
                requests.list("store", object -> {});
                listingFailure = null;
            } catch (StoreException e) {
                listingFailure = e;
                throw e;
            }
        }
        packs.stream().filter(pack -> pack.failure().isPresent()).forEach(OpenPack::syncIfOpen);
    }

    @Override
    public void close() {
        periodicTask.close();
    }
}
