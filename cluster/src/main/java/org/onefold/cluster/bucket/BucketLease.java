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
    static final Duration SILENCE = Duration.ofSeconds(15);

    private static final Logger LOG = LoggerFactory.getLogger(BucketLease.class);
    private static final String FOLDER = "claims/";
    private static final Pattern KEY = Pattern.compile(FOLDER + "[0-7][0-9a-f]{7}-[0-9a-f-]{36}");
    private static final int LOOKS_PER_SILENCE = 15;

    final int term;

    private final BucketRequests objects;
    private final Duration silence;
    private final String key;
    private final PeriodicTask renewals;
    private volatile long trustedUntilNanos;
    private volatile @Nullable String ended;
    private volatile @Nullable UnavailableException renewalFailure;

    /** Takes the bucket, or throws a {@link StoreException} if another process has it. */
    BucketLease(BucketRequests objects, UUID holder, Duration silence) {
        this.objects = objects;
        this.silence = silence;
        List<ListedObject> found = claimsFrom(0);
        int last = found.stream().mapToInt(BucketLease::termOf).max().orElse(0);
        List<ListedObject> latest =
                found.stream().filter(claim -> termOf(claim) == last).toList();
        if (latest.stream().anyMatch(claim -> claim.bytes() > 0 && !claim.key().endsWith(holder.toString()))) {
            outwait(latest, last);
        }
        term = last + 1;
        key = FOLDER + "%08x-%s".formatted(term, holder);
        long start = write();
        List<ListedObject> others = claimsFrom(last).stream()
                .filter(claim -> !claim.key().equals(key))
                .toList();
        if (!others.equals(latest)) {
            objects.delete(key);
            throw inUse();
        }
        trust(start);
        found.forEach(claim -> objects.delete(claim.key()));
        renewals = new PeriodicTask("renew the claim on the bucket", silence.dividedBy(3), this::renew);
        renewals.start();
    }

    private void outwait(List<ListedObject> latest, int last) {
        LOG.info(
                "another Onefold has not released {}; watching for {} s whether it still runs",
                objects.address(),
                silence.toSeconds());
        for (long end = System.nanoTime() + silence.toNanos(); System.nanoTime() - end < 0; ) {
            LockSupport.parkNanos(silence.toNanos() / LOOKS_PER_SILENCE);
            if (!claimsFrom(last).equals(latest)) {
                throw inUse();
            }
        }
    }

    private StoreException inUse() {
        return new StoreException(objects.address() + " is in use by another Onefold");
    }

    /** Throws unless nobody else can have taken the bucket by now. */
    void require() {
        if (!isTrusted()) {
            renewUnlessDoneMeanwhile(renewalFailure);
        }
        String reason = ended;
        if (reason != null) {
            throw new StoreException(reason);
        }
    }

    private boolean isTrusted() {
        return System.nanoTime() - trustedUntilNanos <= 0;
    }

    /** Callers that have waited for one renewal share its outcome. */
    @SuppressWarnings("ReferenceEquality")
    private synchronized void renewUnlessDoneMeanwhile(@Nullable UnavailableException earlierFailure) {
        if (isTrusted()) {
            return;
        }
        UnavailableException failure = renewalFailure;
        if (failure != null && failure != earlierFailure) {
            throw failure;
        }
        renew();
    }

    private synchronized void renew() {
        if (ended != null) {
            return;
        }
        try {
            long start = write();
            if (claimsFrom(term + 1).isEmpty()) {
                trust(start);
            } else {
                ended = "another Onefold has taken over " + objects.address();
                LOG.error("{}; this one writes no more, and must be stopped", ended);
            }
            renewalFailure = null;
        } catch (RuntimeException | Error e) {
            // A write that finds the claim unrenewed may be tried again, so this must not stop writing for good.
            UnavailableException failure = e instanceof UnavailableException outage
                    ? outage
                    : new UnavailableException(objects.address().toString(), "renewing the claim failed: " + e, e);
            renewalFailure = failure;
            throw failure;
        }
    }

    /** Why the last renewal failed, or why this process has lost the bucket. */
    Optional<StoreException> failure() {
        String reason = ended;
        return Optional.ofNullable(reason != null ? new StoreException(reason) : renewalFailure);
    }

    /** Returns when it began. */
    private long write() {
        long start = System.nanoTime();
        objects.put(key, UUID.randomUUID().toString().getBytes(UTF_8));
        return start;
    }

    private void trust(long startNanos) {
        trustedUntilNanos = startNanos + silence.toNanos() * 2 / 3;
    }

    private List<ListedObject> claimsFrom(int minTerm) {
        return objects.list(FOLDER).stream()
                .filter(claim -> KEY.matcher(claim.key()).matches() && termOf(claim) >= minTerm)
                .toList();
    }

    private static int termOf(ListedObject claim) {
        return Integer.parseInt(claim.key(), FOLDER.length(), claim.key().indexOf('-'), 16);
    }

    @Override
    public void close() {
        renewals.close();
        release();
    }

    private synchronized void release() {
        if (ended == null) {
            ended = "the store is closed";
            try {
                objects.put(key, new byte[0]);
            } catch (UnavailableException e) {
                LOG.warn("the claim stays, so a start on another machine will wait: {}", e.getMessage());
            }
        }
    }
}
