package org.onefold.cluster.bucket;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.thread.PeriodicTask;

/**
 * Knows whether a bucket takes writes. It finds out by itself when an outage has ended, because a load balancer sends
 * no requests to a server that reports one. Thread-safe.
 */
final class BucketMonitor implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private final BucketRequests objects;
    private final @Nullable BucketLease claim;
    private final Set<OpenPack> packs = ConcurrentHashMap.newKeySet();
    private final PeriodicTask repeater = new PeriodicTask("write to the bucket", INTERVAL, this::check);
    private volatile @Nullable StoreException listingFailure;

    /** The renewals of a {@code claim} show whether the bucket answers. Without one, a listing does. */
    BucketMonitor(BucketRequests objects, @Nullable BucketLease claim) {
        this.objects = objects;
        this.claim = claim;
        repeater.start();
    }

    void watch(OpenPack pack) {
        packs.add(pack);
    }

    void forget(OpenPack pack) {
        packs.remove(pack);
    }

    /** Why a write would fail now, if it would. It makes no request. */
    Optional<StoreException> outage() {
        return (claim != null ? claim.failure() : Optional.ofNullable(listingFailure))
                .or(() ->
                        packs.stream().flatMap(pack -> pack.failure().stream()).findAny());
    }

    private void check() {
        if (claim == null) {
            try {
                objects.list("store", object -> {});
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
        repeater.close();
    }
}
