package org.onefold.cluster.bucket;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.thread.PeriodicTask;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a bucket to one process. It needs no conditional writes and no clocks that agree, only listings that show every
 * finished PUT. Thread-safe.
 *
 * <p>The holder keeps rewriting an object under {@code claims/}, named by a term above all earlier ones, and empties it
 * when it leaves. Another takes over only after it has seen no change for longer than the holder goes on writing
 * unrenewed. Both write before they list, so of two rivals at least one sees the other.
 */
final class BucketLease implements AutoCloseable {
    /** A claim is renewed three times within this, and trusted for two thirds of it. */
    static final Duration DEFAULT_DURATION = Duration.ofSeconds(15);

    private static final Logger LOG = LoggerFactory.getLogger(BucketLease.class);
    private static final String FOLDER = "claims/";
    private static final Pattern KEY = Pattern.compile(FOLDER + "[0-7][0-9a-f]{7}-[0-9a-f-]{36}");
    private static final int POLLS_PER_DURATION = 15;

    final int term;

    private final BucketRequests requests;
    private final Duration duration;
    private final String key;
    private final PeriodicTask renewals;
    private volatile long validUntilNanos;
    private volatile @Nullable String endReason;
    private volatile @Nullable UnavailableException renewalFailure;

    /** Takes the bucket, or throws a {@link StoreException} if another process has it. */
    BucketLease(BucketRequests requests, UUID holder, Duration duration) {
        this.requests = requests;
        this.duration = duration;
        List<ListedObject> found = leasesFrom(0);
        int last = found.stream().mapToInt(BucketLease::termOf).max().orElse(0);
        List<ListedObject> latest =
                found.stream().filter(lease -> termOf(lease) == last).toList();
        if (latest.stream().anyMatch(lease -> lease.bytes() > 0 && !lease.key().endsWith(holder.toString()))) {
            awaitExpiry(latest, last);
        }
        term = last + 1;
        key = FOLDER + "%08x-%s".formatted(term, holder);
        long start = write();
        List<ListedObject> others = leasesFrom(last).stream()
                .filter(lease -> !lease.key().equals(key))
                .toList();
        if (!others.equals(latest)) {
            requests.delete(key);
            throw inUse();
        }
        extendFrom(start);
        found.forEach(lease -> requests.delete(lease.key()));
        renewals = new PeriodicTask("renew the claim on the bucket", duration.dividedBy(3), this::renew);
        renewals.start();
    }

    private void awaitExpiry(List<ListedObject> latest, int last) {
        LOG.info(
                "another Onefold has not released {}; watching for {} s whether it still runs",
                requests.address(),
                duration.toSeconds());
        for (long end = System.nanoTime() + duration.toNanos(); System.nanoTime() - end < 0; ) {
            LockSupport.parkNanos(duration.toNanos() / POLLS_PER_DURATION);
            if (!leasesFrom(last).equals(latest)) {
                throw inUse();
            }
        }
    }

    private StoreException inUse() {
        return new StoreException(requests.address() + " is in use by another Onefold");
    }

    /** Throws unless nobody else can have taken the bucket by now. */
    void requireHeld() {
        if (!isValid()) {
            renewUnlessDoneMeanwhile(renewalFailure);
        }
        String reason = endReason;
        if (reason != null) {
            throw new StoreException(reason);
        }
    }

    private boolean isValid() {
        return System.nanoTime() - validUntilNanos <= 0;
    }

    /** Callers that have waited for one renewal share its outcome. */
    @SuppressWarnings("ReferenceEquality")
    private synchronized void renewUnlessDoneMeanwhile(@Nullable UnavailableException earlierFailure) {
        if (isValid()) {
            return;
        }
        UnavailableException failure = renewalFailure;
        if (failure != null && failure != earlierFailure) {
            throw failure;
        }
        renew();
    }

    private synchronized void renew() {
        if (endReason != null) {
            return;
        }
        try {
            long start = write();
            if (leasesFrom(term + 1).isEmpty()) {
                extendFrom(start);
            } else {
                endReason = "another Onefold has taken over " + requests.address();
                LOG.error("{}; this one writes no more, and must be stopped", endReason);
            }
            renewalFailure = null;
        } catch (RuntimeException | Error e) {
            // A write that finds the claim unrenewed may be tried again, so this must not stop writing for good.
            UnavailableException failure = e instanceof UnavailableException outage
                    ? outage
                    : new UnavailableException(requests.address().toString(), "renewing the claim failed: " + e, e);
            renewalFailure = failure;
            throw failure;
        }
    }

    /** Why the last renewal failed, or why this process has lost the bucket. */
    Optional<StoreException> failure() {
        String reason = endReason;
        return Optional.ofNullable(reason != null ? new StoreException(reason) : renewalFailure);
    }

    /** Returns when it began. */
    private long write() {
        long start = System.nanoTime();
        requests.put(key, UUID.randomUUID().toString().getBytes(UTF_8));
        return start;
    }

    private void extendFrom(long startNanos) {
        validUntilNanos = startNanos + duration.toNanos() * 2 / 3;
    }

    private List<ListedObject> leasesFrom(int minTerm) {
        return requests.list(FOLDER).stream()
                .filter(lease -> KEY.matcher(lease.key()).matches() && termOf(lease) >= minTerm)
                .toList();
    }

    private static int termOf(ListedObject lease) {
        return Integer.parseInt(lease.key(), FOLDER.length(), lease.key().indexOf('-'), 16);
    }

    @Override
    public void close() {
        renewals.close();
        release();
    }

    private synchronized void release() {
        if (endReason == null) {
            endReason = "the store is closed";
            try {
                requests.put(key, new byte[0]);
            } catch (UnavailableException e) {
                LOG.warn("the claim stays, so a start on another machine will wait: {}", e.getMessage());
            }
        }
    }
}
