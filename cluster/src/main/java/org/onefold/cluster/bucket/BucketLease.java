package org.onefold.cluster.bucket;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.bucket.BucketRequests.ListedObject;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.thread.PeriodicTask;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Restricts a bucket to one process. It needs neither conditional writes nor synchronized clocks, only listings that
 * show every completed PUT. Thread-safe.
 *
 * <p>The holder keeps rewriting an object under {@code claims/}, and empties it on release. The object's name starts
 * with a term, a number higher than that of every earlier holder. Another process takes over only after it has seen no
 * change for longer than the holder keeps writing data without a renewal. Each contender writes before it lists, so of
 * two contenders at least one sees the other.
 */
final class BucketLease implements AutoCloseable {
    /** The lease is renewed three times within this duration, and each renewal is valid for two thirds of it. */
    static final Duration DEFAULT_DURATION = Duration.ofSeconds(15);

    private static final Logger LOG = LoggerFactory.getLogger(BucketLease.class);
    private static final String FOLDER = "claims/";
    private static final Pattern KEY = Pattern.compile(FOLDER + "[0-7][0-9a-f]{7}-[0-9a-f-]{36}");
    private static final int POLLS_PER_DURATION = 15;
    private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");

    final int term;

    private final BucketRequests requests;
    private final Duration duration;
    private final String key;
    private final PeriodicTask renewals;
    private volatile long validUntilNanos;
    private volatile @Nullable String endReason;
    private volatile @Nullable UnavailableException renewalFailure;

    /** Acquires the lease, or throws a {@link StoreException} if another process holds it. */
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
        renewals = new PeriodicTask("renew the bucket lease", duration.dividedBy(3), this::renew);
        renewals.start();
    }

    /**
     * Identifies the holder of a lock file, so that a process restarted after a crash recognizes the lease as its own.
     * The ID repeats only for the same file until the next reboot, and never for a copy of the file.
     */
    static UUID holderId(Path lock, String role) {
        try {
            Object inode = Files.readAttributes(lock, BasicFileAttributes.class).fileKey();
            return inode == null
                    ? UUID.randomUUID()
                    : UUID.nameUUIDFromBytes((Files.readString(BOOT_ID) + inode + role).getBytes(UTF_8));
        } catch (IOException e) {
            return UUID.randomUUID();
        }
    }

    private void awaitExpiry(List<ListedObject> latest, int last) {
        LOG.info(
                "another Onefold has not released {}; waiting {} s to see whether it is still running",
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

    /** Throws unless it is certain that no other process has taken the bucket over. */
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

    /** Renews the lease. Callers that waited for the same renewal share its outcome. */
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
                LOG.error("{}; this server can no longer write, so stop it", endReason);
            }
            renewalFailure = null;
        } catch (RuntimeException | Error e) {
            // A write that finds the lease expired may be retried, so this failure must not stop writing permanently.
            UnavailableException failure = e instanceof UnavailableException outage
                    ? outage
                    : new UnavailableException(requests.address().toString(), "cannot renew the bucket lease: " + e, e);
            renewalFailure = failure;
            throw failure;
        }
    }

    /** Returns why the last renewal failed, or why this process has lost the lease. */
    Optional<StoreException> failure() {
        String reason = endReason;
        return Optional.ofNullable(reason != null ? new StoreException(reason) : renewalFailure);
    }

    /** Rewrites the lease object, and returns the time at which the write began. */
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
                LOG.warn(
                        "cannot release the bucket lease, so a start on another machine will wait for it to expire: {}",
                        e.getMessage());
            }
        }
    }
}
